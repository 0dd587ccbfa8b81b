/* The requests that change the model or prepare a change. Each edit is a command that is run. */
#ifndef IFCPORTS_TUI_EDIT_REQUESTS_H
#define IFCPORTS_TUI_EDIT_REQUESTS_H

#include "tui/state.h"

void tui_on_command(struct tui_browser *browser, enum tui_request request);
void tui_on_mark(struct tui_browser *browser, enum tui_request request);
void tui_on_tick(struct tui_browser *browser, enum tui_request request);
void tui_on_connect(struct tui_browser *browser, enum tui_request request);
void tui_on_edit(struct tui_browser *browser, enum tui_request request);
void tui_on_repair(struct tui_browser *browser, enum tui_request request);
void tui_on_suggest(struct tui_browser *browser, enum tui_request request);
void tui_on_waive(struct tui_browser *browser, enum tui_request request);
void tui_on_assign(struct tui_browser *browser, enum tui_request request);
void tui_on_repeat(struct tui_browser *browser, enum tui_request request);
void tui_on_history(struct tui_browser *browser, enum tui_request request);

/* Opens the command line with some text in it, and runs what the user makes of it. */
void tui_edit_command(struct tui_browser *browser, const char *initial);

#endif
