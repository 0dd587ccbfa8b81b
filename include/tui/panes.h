/* Drawing the four panes. Only the rows in view are put into words. */
#ifndef IFCPORTS_TUI_PANES_H
#define IFCPORTS_TUI_PANES_H

#include "tui/state.h"

void tui_draw_pane(struct tui_browser *browser, enum tui_pane_id id, bool joins_above);

#endif
