/* The tutor's panel above the panes, and its keys. */
#ifndef IFCPORTS_TUI_TUTOR_H
#define IFCPORTS_TUI_TUTOR_H

#include "tui/state.h"

/* Takes the panel's room from the top of `browser->body`. */
void tui_draw_lesson(struct tui_browser *browser);

/* Where the task is done, shows what the learner made, goes on to the next, and gives true. */
bool tui_check_lesson(struct tui_browser *browser);

void tui_tutor_key(struct tui_browser *browser, uint32_t key);

#endif
