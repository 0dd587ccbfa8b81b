/* The selected record: keeps the cursor of every pane on it, and the panes up to date. */
#ifndef IFCPORTS_TUI_SELECTION_H
#define IFCPORTS_TUI_SELECTION_H

#include "tui/state.h"

/* Lists again whatever an edit, a filter or a new selection has outdated. */
void tui_update(struct tui_browser *browser);

/* Puts a filter in force, if its terms can be applied. They must last as long as the session. */
bool tui_set_filter(struct tui_browser *browser, string_array terms, struct error *error);

/* Selects what is under the cursor of the pane that has the focus. */
void tui_select_cursor(struct tui_browser *browser);

/* Selects a record, and moves to it the cursor of every pane but `except`. */
void tui_select(struct tui_browser *browser, step_id id, enum tui_pane_id except);

#endif
