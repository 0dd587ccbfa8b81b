/* The requests that move the focus, the cursor and the selection. */
#ifndef IFCPORTS_TUI_MOVE_REQUESTS_H
#define IFCPORTS_TUI_MOVE_REQUESTS_H

#include "tui/state.h"

void tui_on_focus(struct tui_browser *browser, enum tui_request request);
void tui_on_overview(struct tui_browser *browser, enum tui_request request);
void tui_on_move(struct tui_browser *browser, enum tui_request request);
void tui_on_follow(struct tui_browser *browser, enum tui_request request);
void tui_on_back(struct tui_browser *browser, enum tui_request request);
void tui_on_walk(struct tui_browser *browser, enum tui_request request);
void tui_on_issue(struct tui_browser *browser, enum tui_request request);

/*
 * Gives the focus to the pane under the pointer, and acts on a click. False if that is all to do.
 */
bool tui_use_mouse(struct tui_browser *browser, const struct tui_event *event);

#endif
