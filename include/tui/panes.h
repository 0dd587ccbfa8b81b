/* Drawing the four panes. Only the rows in view are put into words. */
#ifndef IFCPORTS_TUI_PANES_H
#define IFCPORTS_TUI_PANES_H

#include "tui/state.h"

void tui_draw_pane(struct tui_browser *browser, enum tui_pane_id id, bool joins_above);

/* All about the row under the cursor that its pane may have had no room for. */
const char *tui_describe_cursor(struct tui_browser *browser);

enum tui_style tui_severity_style(enum check_severity severity);

#endif
