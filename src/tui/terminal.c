#include "tui/terminal.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "tui/browser.h"
#include "tui/paint.h"

#include <curses.h>
#include <fcntl.h>
#include <langinfo.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>
#include <wchar.h>

enum {
    PASTE_BEGIN = KEY_MAX + 500,
    PASTE_END,
    ESCAPE_MILLISECONDS = 25,
    WAIT_MILLISECONDS = 100, /* how long a signal can go unnoticed */
    PASTE_MILLISECONDS = 1000,
};

static const char paste_on[] = "\033[?2004h";
static const char paste_off[] = "\033[?2004l";

struct tui_terminal {
    SCREEN *screen;
    FILE *input;
    struct arena arena; /* of the last event */
    uint32_t unread;
};

/* All that signal handlers can reach. */
static volatile sig_atomic_t must_end;
static volatile sig_atomic_t must_suspend;
static struct termios original_modes;

static void on_signal(int signal_number)
{
    if (signal_number == SIGTSTP) {
        must_suspend = 1;
    } else {
        must_end = 1;
        interrupt_request();
    }
}

/* ncurses cannot be called after a crash, so this undoes its modes by hand. */
static void on_crash(int signal_number)
{
    static const char reset[] =
        "\033[?2004l\033[?1006;1000l\033[?1l\033>\033[m\033[?25h\033[?1049l";

    if (write(STDOUT_FILENO, reset, sizeof reset - 1) > 0)
        (void)tcsetattr(STDOUT_FILENO, TCSANOW, &original_modes);
    (void)raise(signal_number);
}

static void catch_signals(void)
{
    static const int requests[] = {SIGTSTP, SIGTERM, SIGHUP, SIGQUIT};
    static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    const struct sigaction request = {.sa_handler = on_signal};
    const struct sigaction crash = {.sa_handler = on_crash, .sa_flags = (int)SA_RESETHAND};

    interrupt_catch();
    for (size_t i = 0; i < COUNT_OF(requests); i++)
        (void)sigaction(requests[i], &request, NULL);
    for (size_t i = 0; i < COUNT_OF(crashes); i++)
        (void)sigaction(crashes[i], &crash, NULL);
}

static void send(const char *sequence)
{
    (void)fputs(sequence, stdout);
    (void)fflush(stdout);
}

bool tui_has_terminal(bool model_is_piped)
{
    if (!isatty(STDOUT_FILENO) || strcmp(text_or(getenv("TERM"), "dumb"), "dumb") == 0)
        return false;
    const int descriptor = model_is_piped ? open("/dev/tty", O_RDONLY | O_CLOEXEC) : -1;
    return descriptor >= 0 ? close(descriptor) == 0 : isatty(STDIN_FILENO);
}

bool tui_has_unicode(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

static void set_modes(const struct tui_terminal *terminal)
{
    struct termios modes;

    (void)cbreak();
    (void)noecho();
    (void)nonl();
    (void)keypad(stdscr, TRUE);
    (void)set_escdelay(ESCAPE_MILLISECONDS);
    (void)mouseinterval(0);
    (void)mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
    (void)define_key("\033[200~", PASTE_BEGIN);
    (void)define_key("\033[201~", PASTE_END);
    /* Ctrl-S searches in readline, and must not freeze the screen. */
    if (tcgetattr(fileno(terminal->input), &modes) == 0) {
        modes.c_iflag &= ~(tcflag_t)IXON;
        (void)tcsetattr(fileno(terminal->input), TCSANOW, &modes);
        (void)def_prog_mode();
    }
    send(paste_on);
}

struct tui_terminal *tui_terminal_open(struct error *error)
{
    struct tui_terminal *terminal = calloc(1, sizeof *terminal);

    if (terminal)
        terminal->input = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "r+e");
    (void)tcgetattr(STDOUT_FILENO, &original_modes);
    catch_signals();
    if (terminal && terminal->input)
        terminal->screen = newterm(NULL, stdout, terminal->input);
    if (!terminal || !terminal->screen) {
        error_format(error, 0, "cannot use the terminal '%s'; set TERM, or run commands with -c",
                     text_or(getenv("TERM"), ""));
        tui_terminal_close(terminal);
        return NULL;
    }
    set_modes(terminal);
    tui_start_colours();
    return terminal;
}

void tui_terminal_close(struct tui_terminal *terminal)
{
    if (!terminal)
        return;
    if (terminal->screen) {
        send(paste_off);
        (void)endwin();
        delscreen(terminal->screen);
    }
    if (terminal->input && terminal->input != stdin)
        (void)fclose(terminal->input);
    arena_free(&terminal->arena);
    free(terminal);
}

static void suspend(void)
{
    must_suspend = 0;
    send(paste_off);
    (void)endwin();
    (void)signal(SIGTSTP, SIG_DFL);
    (void)kill(0, SIGTSTP);
    catch_signals();
    (void)refresh();
    send(paste_on);
}

static void add_wide(struct buffer *text, wint_t character)
{
    char bytes[MB_LEN_MAX];
    mbstate_t state = {0};
    const size_t length = wcrtomb(bytes, (wchar_t)character, &state);

    buffer_add(text, bytes, length <= sizeof bytes ? length : 0);
}

static int read_within(int milliseconds, wint_t *character)
{
    timeout(milliseconds);
    return get_wch(character);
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
        (void)unget_wch((wchar_t)character);
        return (struct tui_event){.key = TUI_ESCAPE, .text = ""};
    }
    buffer_add_char(text, TUI_ESCAPE);
    add_wide(text, character);
    for (bool goes_on = character == '[' || character == 'O';
         goes_on && read_within(ESCAPE_MILLISECONDS, &character) == OK; goes_on = character < '@')
        add_wide(text, character);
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
    return (struct tui_event){.key = TUI_SEQUENCE, .text = buffer_text(text)};
}

static bool is_gone(const struct tui_terminal *terminal)
{
    struct pollfd input = {.fd = fileno(terminal->input)};

    return poll(&input, 1, 0) > 0;
}

void tui_unread_key(struct tui_terminal *terminal, uint32_t key)
{
    terminal->unread = key;
}

struct tui_event tui_read_event(struct tui_terminal *terminal)
{
    struct buffer text = {.arena = &terminal->arena};
    wint_t character = terminal->unread;
    int sort = character ? OK : ERR;

    arena_free(&terminal->arena);
    terminal->unread = 0;
    while (sort == ERR) {
        if (must_end || is_gone(terminal))
            return (struct tui_event){.key = TUI_HANG_UP, .text = ""};
        if (interrupt_take())
            return (struct tui_event){.key = TUI_CTRL_C, .text = ""};
        if (must_suspend) {
            suspend();
            return (struct tui_event){.key = TUI_REDRAW, .text = ""};
        }
        sort = read_within(WAIT_MILLISECONDS, &character);
    }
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
