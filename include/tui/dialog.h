/* What takes the keyboard over for a while: the pager, a choice, a plan to review, a question. */
#ifndef IFCPORTS_TUI_DIALOG_H
#define IFCPORTS_TUI_DIALOG_H

#include "tui/state.h"

/* How far a key moves in a list of `count` rows; 0 for a key that does not. */
long tui_motion_of(uint32_t key, int page, size_t count);

void tui_page(struct tui_browser *browser, const char *title, const char *text);

/* The browser's side of struct session_host; `context` is the browser. A choice may have a second
 * line. */
int tui_ask(void *context, const char *question, const char *keys);
int tui_choose(void *context, const char *title, const string_array *choices);
bool tui_review(void *context, struct repair_plan *plan);

#endif
