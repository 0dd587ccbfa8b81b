/* The command line: GNU readline edits it, and ncurses draws it. */
#ifndef IFCPORTS_TUI_PROMPT_H
#define IFCPORTS_TUI_PROMPT_H

#include "tui/state.h"

/* Reads ~/.inputrc and the saved history. */
void tui_prompt_start(struct tui_browser *browser);
void tui_prompt_end(void);

/*
 * Reads a command for ':' or a filter for '/', starting from `initial`. The line is UTF-8, in
 * `arena`. NULL where the user gives up.
 */
const char *tui_prompt(struct tui_browser *browser, char sign, const char *initial,
                       struct arena *arena);

/* Adds a command to the history, so that Up brings it back. */
void tui_prompt_remember(struct tui_browser *browser, const char *line);

#endif
