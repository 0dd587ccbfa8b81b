#include "tui/browser.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "command/command.h"
#include "tui/actions.h"
#include "tui/dialog.h"
#include "tui/keys.h"
#include "tui/prompt.h"
#include "tui/rows.h"
#include "tui/screen.h"
#include "tui/tutor.h"

void tui_say(struct tui_browser *browser, enum tui_style style, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const char *text = arena_vformat(&browser->scratch, format, arguments);
    va_end(arguments);
    error_format(&browser->message, 0, "%s", text_or(text, "Out of memory."));
    browser->message_style = style;
}

struct tui_event tui_next_event(struct tui_browser *browser)
{
    const struct tui_event event = browser->has_hung_up
                                       ? (struct tui_event){.key = TUI_HANG_UP, .text = ""}
                                       : tui_read_event(browser->terminal);

    browser->has_hung_up = event.key == TUI_HANG_UP;
    return event;
}

/* A few lines go below the panes, and more into the pager. */
static void show(struct tui_browser *browser, const char *title, enum tui_style style,
                 const char *text)
{
    enum { MOST_BELOW = 4 };
    const size_t width = (size_t)tui_screen().width;

    if (strlen(text) > MOST_BELOW * width ||
        text_wrap(&browser->scratch, text, width - 1).count > MOST_BELOW) {
        tui_update(browser);
        tui_page(browser, title, text);
    } else if (*text) {
        tui_say(browser, style, "%s", text);
    }
}

bool tui_run(struct tui_browser *browser, const char *format, ...)
{
    struct session *session = browser->session;
    const struct tui_box screen = tui_screen();
    struct arena arena = {0};
    struct command_result result;
    struct error error;
    va_list arguments;

    va_start(arguments, format);
    const char *line = arena_vformat(&arena, format, arguments);
    va_end(arguments);
    session->width = screen.width > 24 ? (size_t)screen.width - 4 : 20;
    session->height = screen.height > 4 ? (size_t)screen.height - 4 : 0;
    const bool is_done = command_run(session, line, &arena, &result, &error);
    (void)interrupt_take();
    if (!is_done)
        show(browser, line, TUI_ERROR, text_printable_lines(&arena, error.message));
    else
        show(browser, line, result.changes.count > 0 ? TUI_GOOD : TUI_PLAIN,
             buffer_text(&result.report.text));
    if (result.warning)
        tui_say(browser, TUI_WARNING, "%s%s", browser->message.message, result.warning);
    arena_free(&arena);
    return is_done;
}

static void handle(struct tui_browser *browser, const struct tui_event *event)
{
    if (event->key == TUI_REDRAW)
        return;
    browser->message.message[0] = '\0';
    if (event->key == TUI_CLICK || event->key == TUI_WHEEL_UP || event->key == TUI_WHEEL_DOWN)
        tui_use_mouse(browser, event);
    else if (event->key == TUI_PASTE)
        tui_edit_command(browser, event->text + (*event->text == ':')); /* and never as keys */
    else if (event->key == TUI_CTRL_C)
        tui_say(browser, TUI_PLAIN, "q quits.");
    for (const struct tui_key *row = tui_keys; row < tui_keys + tui_key_count; row++) {
        for (size_t i = 0; i < COUNT_OF(row->keys) && row->keys[i]; i++) {
            if (row->keys[i] == event->key)
                row->act(browser, event->key);
        }
    }
}

static void greet(struct tui_browser *browser)
{
    const char *greeting = session_greeting(browser->session, &browser->scratch);
    struct error error;

    if (!session_keep_journal(browser->session, &error))
        tui_say(browser, TUI_WARNING, "Warning: %s", error.message);
    if (greeting)
        tui_say(browser, TUI_WARNING, "%s", greeting);
}

static void free_browser(struct tui_browser *browser)
{
    for (size_t i = 0; i < TUI_PANE_COUNT; i++)
        arena_free(&browser->panes[i].arena);
    lesson_close(browser->lesson);
    arena_free(&browser->view_arena);
    arena_free(&browser->scratch);
    arena_free(&browser->arena);
    browser->session->host = NULL;
}

static void run(struct tui_browser *browser)
{
    tui_prompt_start(browser);
    greet(browser);
    while (!browser->session->has_quit && !browser->has_hung_up) {
        tui_update(browser);
        if (browser->lesson && tui_check_lesson(browser))
            continue;
        tui_draw(browser);
        arena_free(&browser->scratch);
        const struct tui_event event = tui_next_event(browser);
        handle(browser, &event);
    }
    tui_prompt_end();
}

bool tui_browse(struct session *session, const char *lesson, struct error *error)
{
    struct tui_browser browser = {.session = session, .picture.cursor_x = -1};

    session->options.is_ascii |= !tui_has_unicode();
    browser.is_ascii = session->options.is_ascii;
    browser.host = (struct session_host){&browser, tui_ask, tui_choose, tui_review};
    session->host = &browser.host;
    browser.lesson = lesson ? lesson_open(session, lesson, error) : NULL;
    browser.terminal = !lesson || browser.lesson ? tui_terminal_open(error) : NULL;
    const bool has_started = browser.terminal != NULL;
    if (has_started)
        run(&browser);
    tui_terminal_close(browser.terminal);
    free_browser(&browser);
    if (browser.has_hung_up)
        return FAIL(error, "ended by a signal or a lost terminal%s",
                    session->journal && editor_is_modified(&session->document->editor)
                        ? "; 'recover' brings the unsaved edits back"
                        : "");
    return has_started;
}
