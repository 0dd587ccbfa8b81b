/* Leads the learner from one step of a lesson to the next. */
#ifndef IFCPORTS_TUI_TUTOR_H
#define IFCPORTS_TUI_TUTOR_H

#include "tui/state.h"

/* If the task is done, shows what the learner made, starts the next step, and gives true. */
bool tui_check_lesson(struct tui_browser *browser);

void tui_on_tutor(struct tui_browser *browser, enum tui_request request);

#endif
