/* The terminal: taking it over, giving it back whatever happens, and waiting for the user. */
#ifndef IFCPORTS_TUI_TERMINAL_H
#define IFCPORTS_TUI_TERMINAL_H

#include "base/error.h"
#include "tui/input.h"

struct tui_terminal;

/* Whether there is a terminal to browse on. With a piped model, keys come from /dev/tty. */
bool tui_has_terminal(bool model_is_piped);

/* NULL on failure. There can be only one, since it takes the signals over. */
struct tui_terminal *tui_terminal_open(struct error *error);
void tui_terminal_close(struct tui_terminal *terminal);

/*
 * Waits for an event. Its text is good until the next call. Whatever the caller then does counts
 * as a task, whose progress is shown if it is slow.
 */
struct tui_event tui_read_event(struct tui_terminal *terminal);

/* Whether more keys have come already, as in a paste, so that drawing can wait. */
bool tui_has_input(const struct tui_terminal *terminal);

/* Asks the terminal to put a text on the clipboard (OSC 52). It does not say whether it did. */
void tui_copy(const char *text, struct arena *arena);

/* Whether the locale can show more than ASCII's symbols. */
bool tui_has_unicode(void);

#endif
