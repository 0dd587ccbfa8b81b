#include "tui/browser.h"

#include "base/text.h"
#include "report/causes.h"
#include "tui/action.h"
#include "tui/commands.h"
#include "tui/config.h"
#include "tui/dialog.h"
#include "tui/edit_requests.h"
#include "tui/help.h"
#include "tui/hints.h"
#include "tui/look_requests.h"
#include "tui/move_requests.h"
#include "tui/overview.h"
#include "tui/pane.h"
#include "tui/prompt.h"
#include "tui/screen.h"
#include "tui/selection.h"
#include "tui/spots.h"
#include "tui/ticks.h"
#include "tui/tutor.h"
#include "tui/view_requests.h"

#define HANDLER(name, group, handler, ...) tui_on_##handler,

static void (*const handlers[])(struct tui_browser *, enum tui_request) = {TUI_REQUESTS(HANDLER)};

static void make_request(struct tui_browser *browser, enum tui_request request)
{
    while (request < TUI_REQUEST_COUNT) {
        const struct tui_pane_type *first =
            browser->panes[browser->focus == TUI_OVERVIEW ? TUI_OVERVIEW : TUI_DIAGRAM].type;

        browser->picked = TUI_REQUEST_COUNT;
        if (!first || !first->take || !first->take(browser, request))
            handlers[request](browser, request);
        request = browser->picked;
    }
}

static void drag(struct tui_browser *browser, const struct tui_event *event)
{
    const struct tui_pane *pane = &browser->panes[browser->focus];
    const struct tui_box inside = tui_inside(pane->box);

    if (pane->type->drag && tui_box_holds(inside, event->x, event->y))
        pane->type->drag(browser, event->x - inside.x, event->y - inside.y);
}

static void handle(struct tui_browser *browser, const struct tui_event *event)
{
    const struct tui_binding binding = tui_binding_of(&browser->bindings, event, &browser->scratch);
    const bool is_mouse =
        event->key == TUI_CLICK || event->key == TUI_WHEEL_UP || event->key == TUI_WHEEL_DOWN;

    if (event->is_drag)
        drag(browser, event);
    if (event->key == TUI_REDRAW)
        return;
    /* A warning from the start, as of edits to recover, goes along from the overview to the panes.
     */
    if (browser->focus != TUI_OVERVIEW || binding.request != TUI_DO_NEXT_PANE ||
        browser->message_style != TUI_WARNING)
        browser->message.message[0] = '\0';
    browser->shows_output &= binding.request == TUI_DO_CLOSE;
    if (is_mouse && !tui_use_mouse(browser, event))
        return;
    if (event->key == TUI_PASTE) /* it is text, and never keys */
        tui_edit_command(browser, event->text + (*event->text == ':'));
    else if (event->key == TUI_CTRL_C)
        tui_say(browser, TUI_PLAIN, "%s quits.",
                tui_key_for(browser, tui_has_closable(browser) ? TUI_DO_QUIT : TUI_DO_CLOSE));
    else if (binding.command)
        tui_run_typed(browser, binding.command);
    else if (binding.request == TUI_REQUEST_COUNT)
        tui_note_idle(browser, event);
    else
        make_request(browser, binding.request);
    browser->shows_output &= browser->message.message[0] != '\0';
}

/* A lesson names the default keys, and counts on the default tolerance. */
static void read_config(struct tui_browser *browser)
{
    struct arena arena = {0};
    const string_array faults =
        browser->lesson ? (string_array){0} : tui_read_config(browser, &arena);

    if (faults.count > 0)
        tui_show(browser, "Bad lines in the config file; the others hold", TUI_WARNING,
                 text_printable_lines(&arena, buffer_join(&arena, &faults, "\n")));
    arena_free(&arena);
}

static void greet(struct tui_browser *browser)
{
    const char *greeting = session_greeting(browser->session, &browser->scratch);
    struct report report = {.text = {.arena = &browser->scratch}, .arena = &browser->scratch};
    struct error error;

    if (report_if_portless(&report, tui_net(browser)) && !browser->message.message[0])
        tui_say(browser, TUI_WARNING, "%s", buffer_text(&report.text));
    if (browser->element_count + browser->port_count == 0 && !browser->message.message[0])
        tui_say(browser, TUI_WARNING,
                "The model has no ducts, pipes or cables. To use an architect's model for its "
                "rooms, name it after the model of the services.");
    if (!session_keep_journal(browser->session, &error))
        tui_say(browser, TUI_WARNING, "Warning: %s", error.message);
    if (greeting)
        tui_say(browser, TUI_WARNING, "%s%s%s", browser->message.message,
                browser->message.message[0] ? "\n" : "", greeting);
}

static void open_overview(struct tui_browser *browser)
{
    if (browser->lesson || browser->skips_overview)
        return;
    tui_update(browser);
    const tui_topics topics = tui_list_topics(browser, &browser->scratch);
    /* Behind it the panes show the first plant, which says more than whatever is first in the file.
     */
    for (size_t i = 0; i < topics.count; i++) {
        if (topics.items[i].kind == TUI_TOPIC_PLANT) {
            tui_select(browser, topics.items[i].node->record.id, TUI_PANE_COUNT);
            break;
        }
    }
    if (tui_has_news(&topics))
        tui_on_overview(browser, TUI_DO_OVERVIEW);
}

static void free_browser(struct tui_browser *browser)
{
    for (size_t i = 0; i < TUI_PANE_COUNT; i++) {
        arena_free(&browser->panes[i].arena);
        arena_free(&browser->panes[i].column_arena);
    }
    tui_clear_ticks(&browser->ticks);
    arena_free(&browser->picture.drawing_arena);
    lesson_close(browser->lesson);
    arena_free(&browser->view_arenas[0]);
    arena_free(&browser->view_arenas[1]);
    arena_free(&browser->scratch);
    arena_free(&browser->arena);
    browser->session->host = NULL;
}

static void run(struct tui_browser *browser)
{
    tui_prompt_start(browser);
    browser->bindings = tui_default_bindings(&browser->arena);
    tui_update(browser);
    read_config(browser);
    greet(browser);
    open_overview(browser);
    while (!browser->session->has_quit && !browser->has_hung_up) {
        tui_update(browser);
        if (browser->lesson && tui_check_lesson(browser))
            continue;
        tui_draw(browser);
        arena_free(&browser->scratch);
        const struct tui_event event = tui_next_event(browser);
        const struct tui_spot before = tui_spot_now(browser);
        handle(browser, &event);
        tui_follow_history(browser, &before);
    }
    tui_prompt_end();
}

bool tui_browse(struct session *session, const char *lesson, struct error *error)
{
    struct tui_browser browser = {.session = session,
                                  .panes = {{.type = &tui_elements_pane},
                                            {.type = &tui_ports_pane},
                                            {.type = &tui_connections_pane},
                                            {.type = &tui_issues_pane},
                                            [TUI_DETAILS] = {.type = &tui_details_pane},
                                            {.type = &tui_overview_pane}}};

    session->options.is_ascii |= !tui_has_unicode();
    browser.is_ascii = session->options.is_ascii;
    browser.has_tolerance_option = session->options.document.tolerance != NULL;
    browser.symbols = draw_symbols(browser.is_ascii);
    browser.host =
        (struct session_host){&browser, tui_ask, tui_choose, tui_review, tui_ask_for_path};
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
                    journals_hold_edits(&session->journals, session->document)
                        ? "; 'recover' brings the unsaved edits back"
                        : "");
    return has_started;
}
