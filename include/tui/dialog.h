/* What takes the keyboard over for a while: a choice, a plan to review, a question. */
#ifndef IFCPORTS_TUI_DIALOG_H
#define IFCPORTS_TUI_DIALOG_H

#include "tui/state.h"

/*
 * As tui_choose, with the cursor on `first`. Past the last choice it is on none, and Enter waits.
 */
int tui_choose_from(struct tui_browser *browser, const char *title, const string_array *choices,
                    size_t first);

/*
 * The functions of struct session_host, whose `context` is the browser. A choice may have a second
 * line, which says why it is offered.
 */
int tui_ask(void *context, const char *question, const char *keys);
int tui_choose(void *context, const char *title, const string_array *choices);
bool tui_review(void *context, struct repair_plan *plan);

#endif
