#include "tui/commands.h"

#include "base/interrupt.h"
#include "base/progress.h"
#include "base/text.h"
#include "command/handlers.h"
#include "command/parse.h"
#include "command/run.h"
#include "command/select.h"
#include "tui/pager.h"
#include "tui/pane.h"
#include "tui/selection.h"
#include "tui/settings.h"

void tui_show(struct tui_browser *browser, const char *title, enum tui_style style,
              const char *text)
{
    const size_t most = tui_screen().height < 24 || browser->lesson ? 4 : 6;
    const size_t width = (size_t)tui_screen().width;

    if (strlen(text) > most * width || text_wrap(&browser->scratch, text, width - 1).count > most) {
        tui_update(browser);
        tui_page(browser, title, text);
    } else if (*text) {
        tui_say(browser, style, "%s", text);
    }
}

void tui_open_diagram(struct tui_browser *browser, const struct tui_pane_type *type)
{
    tui_forget_diagram(browser);
    browser->panes[TUI_DIAGRAM].type = type;
    browser->focus = type ? TUI_DIAGRAM : browser->beside_diagram;
    browser->picture.must_follow = true;
}

/* `view plan` and `view schematic` print a still picture elsewhere; here they open the live one. */
static bool open_view(struct tui_browser *browser, struct command_call *call)
{
    const bool is_plan = call->command == &command_view_plan;
    const char *reference = command_argument(call, 0);
    const struct net_node *node = reference ? command_port_or_element(call, reference) : NULL;
    const int projection = command_keyword(call, text_or(command_value(call, "from"), "top"),
                                           draw_projection_names, DRAW_PROJECTION_COUNT);
    step_id_array storeys = {0};

    if ((reference && !node) || projection < 0 ||
        (is_plan && !command_plan_storeys(call, &storeys)))
        return false;
    if (node) {
        session_remember(call->session);
        call->session->place.selection = node->record.id;
    }
    if (is_plan) {
        browser->picture.camera =
            (struct draw_camera){.projection = (enum draw_projection)projection,
                                 .storey = storeys.count > 0 ? storeys.items[0] : 0};
        browser->picture.storey_chosen_at = storeys.count > 0 ? call->session->place.selection : 0;
        browser->picture.shows_all_storeys = false;
    } else {
        browser->picture.is_equipment_only = command_flag(call, "--equipment");
    }
    tui_open_diagram(browser, is_plan ? &tui_plan_pane : &tui_schematic_pane);
    return true;
}

static void begin(struct tui_browser *browser, const char *title)
{
    const struct tui_box screen = tui_screen();

    browser->session->width = screen.width > 24 ? (size_t)screen.width - 4 : 20;
    browser->session->height = screen.height > 4 ? (size_t)screen.height - 4 : 0;
    progress_begin(title, tui_show_progress);
}

static void show_result(struct tui_browser *browser, const char *title,
                        const struct command_result *result, struct arena *arena)
{
    const char *text = buffer_text(&result->report.text);
    const bool is_answer = result->command && result->command->group == COMMAND_LOOK &&
                           text_lines(arena, text).count > 1;

    if (result->warning)
        tui_show(browser, title, TUI_WARNING,
                 arena_format(arena, "%s%s", text, text_printable_lines(arena, result->warning)));
    else
        tui_show(browser, title, result->has_changed_records ? TUI_GOOD : TUI_PLAIN, text);
    browser->shows_output = is_answer && browser->message.message[0] != '\0';
}

static bool run_command(struct tui_browser *browser, const char *line, struct arena *arena,
                        struct error *error)
{
    struct session *session = browser->session;
    struct command_call call = {.session = session,
                                .document = session->document,
                                .net = tui_net(browser),
                                .arena = arena,
                                .error = error};
    struct command_result result;

    if (!command_parse(line, arena, &call, error))
        return false;
    if (call.command == &command_view_plan || call.command == &command_view_schematic)
        return browser->view.issues ? open_view(browser, &call) : FAIL_MEMORY(error);
    begin(browser, call.command ? call.command->name : "");
    const bool is_done = command_run(session, line, arena, &result, error);
    (void)interrupt_take();
    if (is_done && browser->lesson && call.command == &command_goto)
        lesson_take_answer(browser->lesson);
    if (is_done)
        show_result(browser, line, &result, arena);
    return is_done;
}

bool tui_try(struct tui_browser *browser, const char *line, struct error *error)
{
    struct arena arena = {0};
    const bool is_done = tui_is_setting(line, &arena)
                             ? tui_apply_setting(browser, line, false, error)
                             : run_command(browser, line, &arena, error);

    arena_free(&arena);
    return is_done;
}

bool tui_run(struct tui_browser *browser, const char *format, ...)
{
    struct arena arena = {0};
    struct error error;
    va_list arguments;

    va_start(arguments, format);
    const char *line = arena_vformat(&arena, format, arguments);
    va_end(arguments);
    const bool is_done = tui_try(browser, line, &error);
    if (!is_done)
        tui_show(browser, line, TUI_ERROR, text_printable_lines(&arena, error.message));
    arena_free(&arena);
    return is_done;
}

bool tui_run_all(struct tui_browser *browser, const string_array *lines, const char *title)
{
    struct arena arena = {0};
    struct command_result result;
    struct error error;

    begin(browser, title);
    const bool is_done = command_run_all(browser->session, lines, title, &arena, &result, &error);
    (void)interrupt_take();
    if (is_done)
        show_result(browser, title, &result, &arena);
    else
        tui_show(browser, title, TUI_ERROR, text_printable_lines(&arena, error.message));
    arena_free(&arena);
    return is_done;
}
