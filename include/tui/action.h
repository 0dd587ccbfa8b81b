/* Makes an edit on the row under the cursor, or on all the ticked rows as one plan. */
#ifndef IFCPORTS_TUI_ACTION_H
#define IFCPORTS_TUI_ACTION_H

#include "tui/state.h"

/* If it is done, the ticks are dropped and it becomes the action that `repeat` makes. */
bool tui_act(struct tui_browser *browser, struct tui_action action);

/* Makes the last edit again, on the row under the cursor or the ticked rows; or says why not. */
void tui_repeat(struct tui_browser *browser);

/* Runs a line that was typed. An edit that names the selection as "." acts on each ticked row. */
void tui_run_typed(struct tui_browser *browser, const char *line);

#endif
