/* The requests that arrange the screen: panes, columns, order and groups. */
#ifndef IFCPORTS_TUI_VIEW_REQUESTS_H
#define IFCPORTS_TUI_VIEW_REQUESTS_H

#include "tui/state.h"

void tui_on_view(struct tui_browser *browser, enum tui_request request);
void tui_on_diagram(struct tui_browser *browser, enum tui_request request);
void tui_on_clear(struct tui_browser *browser, enum tui_request request);
void tui_on_close(struct tui_browser *browser, enum tui_request request);
void tui_on_columns(struct tui_browser *browser, enum tui_request request);
void tui_on_sort(struct tui_browser *browser, enum tui_request request);
void tui_on_group(struct tui_browser *browser, enum tui_request request);

/* Sorts a list by the column in this place; the other way, if it is sorted by that already. */
void tui_sort_by_header(struct tui_browser *browser, enum tui_pane_id id, size_t place);

#endif
