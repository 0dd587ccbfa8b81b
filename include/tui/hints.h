/* The hint line, which names the most useful keys. A click on one of them presses it. */
#ifndef IFCPORTS_TUI_HINTS_H
#define IFCPORTS_TUI_HINTS_H

#include "tui/state.h"

typedef ARRAY(enum tui_request) tui_request_array;

/* Whether `close` has something to put away, so that it does not quit. */
bool tui_has_closable(const struct tui_browser *browser);

/*
 * Those for the pane that has the focus. Hints are pairs of key and meaning, with two spaces
 * between pairs: "Esc cancel  flip turn". The name of a request, or of several as in
 * "next-row/previous-row", stands for the key bound to it.
 */
const char *tui_hints_here(struct tui_browser *browser);

/* The requests that hints name, in their order. */
tui_request_array tui_requests_in(const char *hints, struct arena *arena);

/* Hints that do not fit are left out, but never the last. */
void tui_draw_hints(struct tui_browser *browser, int y, const char *hints);

#endif
