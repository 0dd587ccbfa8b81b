/* The sections of the HTML page that are one table each. */
#ifndef IFCPORTS_EXPORT_PAGE_LISTS_H
#define IFCPORTS_EXPORT_PAGE_LISTS_H

#include "export/page.h"

/* Equipment and valves: all but runs and terminals. */
void export_add_schedule(struct export_page *page, struct buffer *html);

void export_add_takeoff(struct export_page *page, struct buffer *html);

#endif
