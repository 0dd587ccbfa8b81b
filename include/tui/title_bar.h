/* The top line: the open files, which of them have unsaved edits, and what they hold. */
#ifndef IFCPORTS_TUI_TITLE_BAR_H
#define IFCPORTS_TUI_TITLE_BAR_H

#include "tui/state.h"

void tui_draw_title_bar(struct tui_browser *browser);

#endif
