/* Turns what the terminal sends into keys, clicks and pastes. */
#ifndef IFCPORTS_TUI_INPUT_H
#define IFCPORTS_TUI_INPUT_H

#include "base/arena.h"

#include <stdint.h>

/* A key is a Unicode character, or one of these. */
enum tui_special {
    TUI_NO_KEY = 0,
    TUI_CTRL_C = 3,
    TUI_TAB = '\t',
    TUI_CTRL_L = 12,
    TUI_ENTER = '\r',
    TUI_ESCAPE = 27,
    TUI_BACKSPACE = 127,

    TUI_UP = 0x110000,
    TUI_DOWN,
    TUI_RIGHT,
    TUI_LEFT,
    TUI_HOME,
    TUI_END,
    TUI_PAGE_UP,
    TUI_PAGE_DOWN,
    TUI_BACK_TAB,
    TUI_DELETE,
    TUI_F1,
    TUI_F12 = TUI_F1 + 11,
    TUI_WHEEL_UP,
    TUI_WHEEL_DOWN,
    TUI_SEQUENCE, /* any other key; `text` is what the terminal sent */
    TUI_PASTE,    /* `text` is what was pasted */
    TUI_CLICK,
    TUI_REDRAW,  /* the size has changed, or the program was continued */
    TUI_HANG_UP, /* the terminal is gone, or a signal asks the program to end */
};

struct tui_event {
    uint32_t key;
    const char *text; /* in the locale's encoding, as readline wants it */
    int x;
    int y;
    bool is_drag; /* the pointer has moved with its button held. The key is then TUI_REDRAW. */
};

/* Whether the key closes a dialog or a menu, whatever is bound to it. */
static inline bool tui_cancels(uint32_t key)
{
    return key == 'q' || key == TUI_ESCAPE || key == TUI_BACKSPACE || key == TUI_CTRL_C ||
           key == TUI_HANG_UP;
}

void tui_input_start(void);

/* Waits that long for an event, and gives TUI_NO_KEY if none comes. */
struct tui_event tui_input_read(int milliseconds, struct arena *arena);

/* From the locale's encoding to UTF-8. */
const char *tui_from_locale(struct arena *arena, const char *text, size_t length);

#endif
