/* The command line: GNU readline edits it, and ncurses draws it. */
#ifndef IFCPORTS_TUI_PROMPT_H
#define IFCPORTS_TUI_PROMPT_H

#include "tui/state.h"

/* Reads ~/.inputrc and the saved history. */
void tui_prompt_start(struct tui_browser *browser);
void tui_prompt_end(void);

struct tui_question {
    const char *sign;    /* what stands before the line */
    const char *initial; /* the line to start from */
    const char *hints;   /* as in struct tui_footer */
    const char *lead;    /* for Tab: the command that the line continues, "" for none; or NULL */

    /* May be NULL. Is told each new state of the line, and gives a remark on it, or NULL. */
    const char *(*follow)(struct tui_browser *browser, const char *line, void *context);
    void *context;

    /* May be NULL. Runs once the prompt is on the screen, while the user reaches for a key. */
    void (*prepare)(struct tui_browser *browser);
};

/* Reads a line, as UTF-8 in `arena`. NULL where the user gives up. It frees `browser->scratch`. */
const char *tui_prompt(struct tui_browser *browser, const struct tui_question *question,
                       struct arena *arena);

/* The function of struct session_host, whose `context` is the browser. */
const char *tui_ask_for_path(void *context, const char *question, struct arena *arena);

/* Adds a command to the history, so that Up brings it back. */
void tui_prompt_remember(struct tui_browser *browser, const char *line);

#endif
