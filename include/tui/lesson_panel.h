/* The tutor's panel above the panes. */
#ifndef IFCPORTS_TUI_LESSON_PANEL_H
#define IFCPORTS_TUI_LESSON_PANEL_H

#include "tui/state.h"

/* Takes the room for the panel from the top of `browser->body`. */
void tui_draw_lesson(struct tui_browser *browser);

#endif
