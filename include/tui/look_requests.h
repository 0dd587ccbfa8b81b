/* The requests that tell about the selection, and the filter. */
#ifndef IFCPORTS_TUI_LOOK_REQUESTS_H
#define IFCPORTS_TUI_LOOK_REQUESTS_H

#include "tui/state.h"

void tui_on_look(struct tui_browser *browser, enum tui_request request);
void tui_on_copy(struct tui_browser *browser, enum tui_request request);
void tui_on_filter(struct tui_browser *browser, enum tui_request request);

#endif
