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

/* Waits for an event. Its text is good until the next call. */
struct tui_event tui_read_event(struct tui_terminal *terminal);

/* Whether the locale can show more than ASCII's symbols. */
bool tui_has_unicode(void);

#endif
