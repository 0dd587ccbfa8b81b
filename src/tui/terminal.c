#include "tui/terminal.h"

#include "base/interrupt.h"
#include "base/progress.h"
#include "base/text.h"
#include "tui/paint.h"

#include <curses.h>
#include <fcntl.h>
#include <langinfo.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

enum { WAIT_MILLISECONDS = 100 }; /* how long a signal can go unnoticed */

/* Bracketed paste, dragging, and the mouse reports that work past column 223. */
static const char extras_on[] = "\033[?2004h\033[?1002h\033[?1006h";
static const char extras_off[] = "\033[?2004l\033[?1002l\033[?1006l";

struct tui_terminal {
    SCREEN *screen;
    FILE *input;
    struct arena arena; /* of the last event */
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
    tui_input_start();
    /* Ctrl-S searches in readline, and must not freeze the screen. */
    if (tcgetattr(fileno(terminal->input), &modes) == 0) {
        modes.c_iflag &= ~(tcflag_t)IXON;
        (void)tcsetattr(fileno(terminal->input), TCSANOW, &modes);
        (void)def_prog_mode();
    }
    send(extras_on);
}

struct tui_terminal *tui_terminal_open(struct error *error)
{
    struct tui_terminal *terminal = calloc(1, sizeof *terminal);

    if (terminal)
        terminal->input = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "r+e");
    (void)tcgetattr(STDOUT_FILENO, &original_modes);
    catch_signals();
    if (terminal && terminal->input && fileno(terminal->input) < FD_SETSIZE)
        terminal->screen = newterm(NULL, stdout, terminal->input);
    if (!terminal || !terminal->screen) {
        error_format(error, 0, "cannot use the terminal '%s'; set TERM, or run commands with -c",
                     text_or(getenv("TERM"), ""));
        tui_terminal_close(terminal);
        return NULL;
    }
    set_modes(terminal);
    tui_start_colours();
    progress_begin("Checking", tui_show_progress);
    return terminal;
}

void tui_terminal_close(struct tui_terminal *terminal)
{
    if (!terminal)
        return;
    progress_end();
    if (terminal->screen && !isendwin()) {
        send(extras_off);
        (void)endwin();
    }
    if (terminal->screen)
        delscreen(terminal->screen);
    if (terminal->input && terminal->input != stdin)
        (void)fclose(terminal->input);
    arena_free(&terminal->arena);
    free(terminal);
}

/* Stays stopped until it is in the foreground again, or is told to end, as by `kill %1`. */
static void suspend(void)
{
    must_suspend = 0;
    send(extras_off);
    (void)endwin();
    (void)signal(SIGTSTP, SIG_DFL);
    (void)kill(0, SIGTSTP);
    while (!must_end && tcgetpgrp(STDOUT_FILENO) > 0 && tcgetpgrp(STDOUT_FILENO) != getpgrp())
        (void)raise(SIGSTOP);
    catch_signals();
    if (must_end)
        return;
    (void)refresh();
    send(extras_on);
}

/* A terminal that has hung up answers no request. */
static bool is_gone(const struct tui_terminal *terminal)
{
    struct termios modes;

    return tcgetattr(fileno(terminal->input), &modes) != 0;
}

/* This uses select because poll fails on /dev/tty in macOS. */
bool tui_has_input(const struct tui_terminal *terminal)
{
    const int input = fileno(terminal->input);
    fd_set readable;

    FD_ZERO(&readable);
    FD_SET(input, &readable);
    return select(input + 1, &readable, NULL, NULL, &(struct timeval){0}) > 0;
}

void tui_copy(const char *text, struct arena *arena)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const size_t length = strlen(text);
    struct buffer base64 = {.arena = arena};

    for (size_t at = 0; at < length; at += 3) {
        uint32_t bits = 0;

        for (size_t i = 0; i < 3; i++)
            bits = bits << 8 | (at + i < length ? (unsigned char)text[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            buffer_add(&base64, at + i <= length ? &digits[bits >> (18 - 6 * i) & 63] : "=", 1);
    }
    send(arena_format(arena, "\033]52;c;%s\a", buffer_text(&base64)));
}

struct tui_event tui_read_event(struct tui_terminal *terminal)
{
    struct tui_event event = {.key = TUI_NO_KEY, .text = ""};

    progress_end();
    arena_free(&terminal->arena);
    while (event.key == TUI_NO_KEY) {
        if (must_end || is_gone(terminal))
            return (struct tui_event){.key = TUI_HANG_UP, .text = ""};
        if (interrupt_take())
            return (struct tui_event){.key = TUI_CTRL_C, .text = ""};
        if (must_suspend) {
            suspend();
            event.key = must_end ? TUI_NO_KEY : TUI_REDRAW;
            continue;
        }
        /* A caller that saw input waiting has not drawn, and must even if that was no key. */
        const bool had_input = tui_has_input(terminal);
        event = tui_input_read(WAIT_MILLISECONDS, &terminal->arena);
        if (had_input && event.key == TUI_NO_KEY)
            event.key = TUI_REDRAW;
    }
    /* A thread for each character would slow a paste down. Commands start one for themselves. */
    if (!tui_has_input(terminal))
        progress_begin("Working", tui_show_progress);
    return event;
}
