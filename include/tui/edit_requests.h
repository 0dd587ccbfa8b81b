/* The requests that stand for commands. Each runs its command as if it had been typed. */
#ifndef IFCPORTS_TUI_EDIT_REQUESTS_H
#define IFCPORTS_TUI_EDIT_REQUESTS_H

#include "tui/state.h"

void tui_on_prompt(struct tui_browser *browser, enum tui_request request);
void tui_on_look(struct tui_browser *browser, enum tui_request request);
void tui_on_mark(struct tui_browser *browser, enum tui_request request);
void tui_on_connect(struct tui_browser *browser, enum tui_request request);
void tui_on_joint(struct tui_browser *browser, enum tui_request request);
void tui_on_suggest(struct tui_browser *browser, enum tui_request request);
void tui_on_fix(struct tui_browser *browser, enum tui_request request);
void tui_on_history(struct tui_browser *browser, enum tui_request request);

/* Reads a command for ':' or a filter for '/', starting from `initial`, and runs it. */
void tui_prompt_and_run(struct tui_browser *browser, char sign, const char *initial);

#endif
