/* The issues and the repairs on the HTML page, and the sentences on them with which it opens. */
#ifndef IFCPORTS_EXPORT_PAGE_TOPICS_H
#define IFCPORTS_EXPORT_PAGE_TOPICS_H

#include "edit/editor.h"
#include "export/page.h"

/* Each appends its section to `html`, and gives a sentence, as HTML, that sums it up. */
const char *export_add_issues(struct export_page *page, struct buffer *html);
const char *export_add_repairs(struct export_page *page, struct buffer *html,
                               const struct editor *editor);

/* Whether the network is sound, as HTML. */
const char *export_verdict(struct export_page *page);

#endif
