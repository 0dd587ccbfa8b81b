#include "tui/input.h"

#include "base/number.h"
#include "base/text.h"

#include <curses.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum {
    PASTE_BEGIN = KEY_MAX + 500,
    PASTE_END,
    ESCAPE_MILLISECONDS = 25,
    REST_MILLISECONDS = 500, /* for the rest of a character */
    PASTE_MILLISECONDS = 1000,
};

void tui_input_start(void)
{
    (void)keypad(stdscr, TRUE);
    (void)set_escdelay(ESCAPE_MILLISECONDS);
    (void)mouseinterval(0);
    (void)mousemask(BUTTON1_PRESSED | REPORT_MOUSE_POSITION | BUTTON4_PRESSED | BUTTON5_PRESSED,
                    NULL);
    (void)define_key("\033[200~", PASTE_BEGIN);
    (void)define_key("\033[201~", PASTE_END);
}

static void add_wide(struct buffer *text, wint_t character)
{
    char bytes[MB_LEN_MAX];
    mbstate_t state = {0};
    const size_t length = wcrtomb(bytes, (wchar_t)character, &state);

    buffer_add(text, bytes, length <= sizeof bytes ? length : 0);
}

/*
 * As get_wch, which is not used because it takes the keys after an invalid byte for the rest of a
 * character. Here such a byte is dropped, and the one that showed it to be invalid starts afresh.
 */
static int read_within(int milliseconds, wint_t *character)
{
    mbstate_t state = {0};

    timeout(milliseconds);
    for (int code = getch(); code != ERR; code = getch()) {
        const bool is_first = mbsinit(&state);
        const char byte = (char)code;
        wchar_t wide = 0;

        if (code > UCHAR_MAX) {
            *character = (wint_t)code;
            return KEY_CODE_YES;
        }
        const size_t length = mbrtowc(&wide, &byte, 1, &state);
        if (length <= 1) {
            *character = (wint_t)wide;
            return OK;
        }
        if (length == (size_t)-1) {
            state = (mbstate_t){0};
            if (!is_first)
                (void)ungetch(code);
        }
        timeout(REST_MILLISECONDS);
    }
    return ERR;
}

/* A line end becomes a space, so that nothing runs until the user has seen it. */
static struct tui_event read_paste(struct buffer *text)
{
    wint_t character = 0;

    for (int sort = read_within(PASTE_MILLISECONDS, &character);
         sort != ERR && (sort == OK || character != PASTE_END);
         sort = read_within(PASTE_MILLISECONDS, &character)) {
        if (sort == OK)
            add_wide(text, character < ' ' || character == TUI_BACKSPACE ? ' ' : character);
    }
    return (struct tui_event){.key = TUI_PASTE, .text = buffer_text(text)};
}

/* "ESC [ < BUTTON ; X ; Y M", where the terminal's description has not told ncurses of it. */
static struct tui_event decode_mouse(const char *report)
{
    enum { LEFT = 0, LEFT_HELD = 32, WHEEL_UP = 64, WHEEL_DOWN = 65 };
    struct tui_event event = {.key = TUI_REDRAW, .text = ""};
    uint64_t numbers[3] = {0, 0, 0};

    for (size_t i = 0; report && i < COUNT_OF(numbers); i++)
        report = *report ? number_read_whole(report + 1, &numbers[i]) : NULL;
    if (!report || *report != 'M' || numbers[1] > INT16_MAX || numbers[2] > INT16_MAX)
        return event;
    if (numbers[0] == WHEEL_UP || numbers[0] == WHEEL_DOWN)
        event.key = numbers[0] == WHEEL_UP ? TUI_WHEEL_UP : TUI_WHEEL_DOWN;
    else if (numbers[0] == LEFT)
        event.key = TUI_CLICK;
    event.is_drag = numbers[0] == LEFT_HELD;
    event.x = (int)numbers[1] - 1;
    event.y = (int)numbers[2] - 1;
    return event;
}

/* An Esc that nothing follows is the key itself. Otherwise it starts an Alt key or a sequence. */
static struct tui_event read_escape(struct buffer *text)
{
    wint_t character = 0;
    const int sort = read_within(0, &character);

    if (sort == KEY_CODE_YES)
        (void)ungetch((int)character);
    if (sort != OK)
        return (struct tui_event){.key = TUI_ESCAPE, .text = ""};
    if (character == TUI_ESCAPE || character == ':' || character == '/' || character == 'q') {
        /* Typed straight after Esc; nobody means these with Alt. */
        (void)ungetch((int)character);
        return (struct tui_event){.key = TUI_ESCAPE, .text = ""};
    }
    buffer_add_char(text, TUI_ESCAPE);
    add_wide(text, character);
    for (bool goes_on = character == '[' || character == 'O';
         goes_on && read_within(ESCAPE_MILLISECONDS, &character) == OK; goes_on = character < '@')
        add_wide(text, character);
    if (strncmp(buffer_text(text), "\033[<", 3) == 0)
        return decode_mouse(buffer_text(text) + 2);
    return (struct tui_event){.key = TUI_SEQUENCE, .text = buffer_text(text)};
}

static struct tui_event read_mouse(void)
{
    MEVENT mouse = {0};
    struct tui_event event = {.key = TUI_REDRAW, .text = ""};

    if (getmouse(&mouse) == OK && mouse.bstate & (BUTTON4_PRESSED | BUTTON5_PRESSED))
        event.key = mouse.bstate & BUTTON4_PRESSED ? TUI_WHEEL_UP : TUI_WHEEL_DOWN;
    else if (mouse.bstate & BUTTON1_PRESSED)
        event.key = TUI_CLICK;
    event.is_drag = mouse.bstate & REPORT_MOUSE_POSITION;
    event.x = mouse.x;
    event.y = mouse.y;
    return event;
}

static struct tui_event read_function_key(int code, struct buffer *text)
{
    static const struct {
        int code;
        uint32_t key;
        const char *text;
    } keys[] = {
        {KEY_UP, TUI_UP, "\033[A"},          {KEY_DOWN, TUI_DOWN, "\033[B"},
        {KEY_RIGHT, TUI_RIGHT, "\033[C"},    {KEY_LEFT, TUI_LEFT, "\033[D"},
        {KEY_HOME, TUI_HOME, "\033[H"},      {KEY_END, TUI_END, "\033[F"},
        {KEY_PPAGE, TUI_PAGE_UP, "\033[5~"}, {KEY_NPAGE, TUI_PAGE_DOWN, "\033[6~"},
        {KEY_BTAB, TUI_BACK_TAB, ""},        {KEY_BACKSPACE, TUI_BACKSPACE, "\177"},
        {KEY_ENTER, TUI_ENTER, "\r"},        {KEY_RESIZE, TUI_REDRAW, ""},
        {KEY_DC, TUI_DELETE, "\033[3~"},
    };

    if (code == KEY_MOUSE)
        return read_mouse();
    if (code == PASTE_BEGIN)
        return read_paste(text);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (keys[i].code == code)
            return (struct tui_event){.key = keys[i].key, .text = keys[i].text};
    }
    char *sequence = code == PASTE_END ? NULL : keybound(code, 0);
    buffer_add_text(text, sequence ? sequence : "");
    free(sequence);
    const bool is_numbered = code >= KEY_F(1) && code <= KEY_F(12);
    return (struct tui_event){.key =
                                  is_numbered ? TUI_F1 + (uint32_t)(code - KEY_F(1)) : TUI_SEQUENCE,
                              .text = buffer_text(text)};
}

struct tui_event tui_input_read(int milliseconds, struct arena *arena)
{
    struct buffer text = {.arena = arena};
    wint_t character = 0;
    const int sort = read_within(milliseconds, &character);

    if (sort == ERR)
        return (struct tui_event){.key = TUI_NO_KEY, .text = ""};
    if (sort == KEY_CODE_YES)
        return read_function_key((int)character, &text);
    if (character == TUI_ESCAPE)
        return read_escape(&text);
    if (character == TUI_CTRL_L) {
        (void)clearok(curscr, TRUE);
        return (struct tui_event){.key = TUI_REDRAW, .text = ""};
    }
    add_wide(&text, character);
    character = character == '\n' ? TUI_ENTER : character;
    return (struct tui_event){.key = character == '\b' ? TUI_BACKSPACE : character,
                              .text = buffer_text(&text)};
}

const char *tui_from_locale(struct arena *arena, const char *text, size_t length)
{
    struct buffer converted = {.arena = arena};
    mbstate_t state = {0};

    for (size_t at = 0; at < length;) {
        wchar_t character = 0;
        const size_t size = mbrtowc(&character, text + at, length - at, &state);

        if (size == 0 || size > length - at) {
            /* Perhaps UTF-8 after all, from a completion. */
            buffer_add_char(&converted, text[at++]);
            state = (mbstate_t){0};
        } else {
            text_add_character(&converted, (uint32_t)character);
            at += size;
        }
    }
    return buffer_text(&converted);
}
