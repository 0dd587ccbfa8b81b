#include "tui/help.h"

#include "command/command.h"
#include "command/table.h"
#include "tui/action.h"
#include "tui/edit_requests.h"
#include "tui/hints.h"
#include "tui/menu.h"
#include "tui/pane.h"
#include "tui/settings.h"

/* What Enter on a row does: a request, a line to run, or the start of a line to type. */
struct deed {
    enum tui_request request;
    const char *line;
    bool is_whole;
};

struct help {
    struct arena arena;
    struct tui_menu menu;
    ARRAY(struct deed) deeds; /* one for each item of the menu */
    bool is_listed[TUI_REQUEST_COUNT];
};

static void add_row(struct help *help, struct tui_menu_item item, struct deed deed)
{
    ARRAY_PUSH(&help->arena, &help->menu.items, item);
    ARRAY_PUSH(&help->arena, &help->deeds, deed);
}

/* Enter does nothing on these rows. */
static void add_signs(struct help *help, const struct draw_symbols *symbols)
{
    const char *const signs[][2] = {
        {"X  !", "at the right of a row: it has an error, or a warning"},
        {"*  +", "at the right of a row: it is the mark, or is tagged"},
        {arena_format(&help->arena, "%s  %s  %s", symbols->right, symbols->left, symbols->both),
         "the way of the flow through a joint"},
        {arena_format(&help->arena, "%s  %s  %s", symbols->undirected, symbols->clash,
                      symbols->open),
         "no direction; flows that clash; an open port"},
        {arena_format(&help->arena, "%s%s", symbols->seam, symbols->right),
         "a seam: ports of two files touch, and no record joins them"},
        {"[+]", "in the top line: that file has unsaved edits"}};

    for (size_t i = 0; i < COUNT_OF(signs); i++)
        add_row(help,
                (struct tui_menu_item){.heading = "Signs", .cells = {signs[i][0], signs[i][1]}},
                (struct deed){.request = TUI_REQUEST_COUNT});
}

static void add_request(struct help *help, const tui_bindings *bindings, const char *heading,
                        enum tui_request request)
{
    struct arena *arena = &help->arena;
    const string_array keys = tui_keys_for(bindings, request, arena);
    const char *name = tui_request_name(request, arena);

    if (help->is_listed[request])
        return;
    help->is_listed[request] = true;
    add_row(help,
            (struct tui_menu_item){
                .heading = heading,
                .cells = {buffer_join(arena, &keys, " "), tui_requests[request].help, name},
                .note = arena_format(arena, "':bind KEY %s' gives it another key.", name)},
            (struct deed){.request = request});
}

/* All that the hint line would name, if it had the room. */
static void add_keys_of_view(struct help *help, struct tui_browser *browser)
{
    struct arena *arena = &help->arena;
    const char *view = browser->panes[browser->focus].type->name;
    const char *heading = arena_format(arena, "Here, in the %.*s%s", (int)strcspn(view, ":"), view,
                                       browser->focus < TUI_DIAGRAM ? " pane" : "");
    const tui_request_array requests = tui_requests_in(tui_hints_here(browser), arena);

    for (size_t i = 0; i < requests.count; i++) {
        if (requests.items[i] != TUI_DO_HELP)
            add_request(help, &browser->bindings, heading, requests.items[i]);
    }
}

static void add_keys(struct help *help, const tui_bindings *bindings)
{
    struct arena *arena = &help->arena;

    for (size_t i = 0; i < bindings->count; i++) {
        const struct tui_binding *binding = &bindings->items[i];

        if (binding->command)
            add_row(help,
                    (struct tui_menu_item){
                        .heading = "Your own",
                        .cells = {binding->key, arena_format(arena, ":%s", binding->command)}},
                    (struct deed){TUI_REQUEST_COUNT, binding->command, true});
    }
    for (enum tui_request request = 0; request < TUI_REQUEST_COUNT; request++)
        add_request(help, bindings, tui_requests[request].group, request);
}

static void add_line(struct help *help, const char *heading, const char *name, const char *usage,
                     const char *summary, bool is_whole)
{
    struct arena *arena = &help->arena;

    add_row(help,
            (struct tui_menu_item){.heading = heading,
                                   .cells = {arena_format(arena, ":%s", name), summary},
                                   .note = arena_format(arena, "%s %s", name, usage)},
            (struct deed){TUI_REQUEST_COUNT, arena_format(arena, "%s ", name), is_whole});
}

void tui_on_help(struct tui_browser *browser, enum tui_request request)
{
    struct help help = {.menu = {.title = "Help: keys and commands", .verb = "run"}};

    (void)request;
    add_keys_of_view(&help, browser);
    add_keys(&help, &browser->bindings);
    add_signs(&help, browser->symbols);
    for (size_t i = 0; i < command_count; i++) {
        const struct command *command = command_table[i];

        add_line(&help, "Commands", command->name, command->usage, command->summary,
                 command->group == COMMAND_LOOK && (!*command->usage || *command->usage == '['));
    }
    for (size_t i = 0; i < tui_setting_count; i++)
        add_line(&help, "Settings, also for ~/.config/ifcports/config", tui_settings[i].name,
                 tui_settings[i].usage, tui_settings[i].help, false);

    const int choice = help.arena.failed ? -1 : tui_run_menu(browser, &help.menu);
    const struct deed deed =
        choice >= 0 ? help.deeds.items[choice] : (struct deed){.request = TUI_REQUEST_COUNT};
    if (deed.is_whole)
        tui_run_typed(browser, deed.line);
    else if (deed.line)
        tui_edit_command(browser, deed.line);
    browser->picked = deed.request;
    arena_free(&help.arena);
}
