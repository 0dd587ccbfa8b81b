/*
 * A report on the model as one HTML page that needs nothing else: its issues, plans, plant,
 * schedule, take-off and repairs. The page's frame, style and script are the files in data/html.
 */
#ifndef IFCPORTS_EXPORT_HTML_H
#define IFCPORTS_EXPORT_HTML_H

#include "base/buffer.h"
#include "edit/editor.h"
#include "query/filter.h"
#include "report/files.h"

struct export_html_request {
    const struct query_view *view;
    const struct editor *editor;
    const struct report_names *names;
    const char *filter; /* the one that made the view, as the page should name it; or NULL */
};

/* Appends the page. Where a list is too long for it, the page says what it left out. */
void export_html(struct buffer *html, const struct export_html_request *request);

#endif
