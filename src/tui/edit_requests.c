#include "tui/edit_requests.h"

#include "base/text.h"
#include "net/label.h"
#include "query/columns.h"
#include "tui/action.h"
#include "tui/commands.h"
#include "tui/joints.h"
#include "tui/menu.h"
#include "tui/prompt.h"
#include "tui/selection.h"
#include "tui/ticks.h"

void tui_edit_command(struct tui_browser *browser, const char *initial)
{
    const struct tui_question question = {
        .sign = ":",
        .initial = initial,
        .hints = "Enter run  Tab complete  Up earlier  Ctrl-R search  Esc cancel",
        .lead = ""};
    struct arena arena = {0};
    const char *line = tui_prompt(browser, &question, &arena);

    if (line) {
        tui_prompt_remember(browser, line);
        tui_run_typed(browser, line);
    }
    arena_free(&arena);
}

void tui_on_command(struct tui_browser *browser, enum tui_request request)
{
    (void)request;
    tui_edit_command(browser, "");
}

void tui_on_mark(struct tui_browser *browser, enum tui_request request)
{
    const struct net_node *node = net_node_of(tui_net(browser), browser->selection);

    (void)request;
    if (browser->mark == browser->selection)
        browser->mark = 0;
    else if (node && node->category != NET_SYSTEM)
        browser->mark = node->record.id;
    else
        tui_say(browser, TUI_WARNING, "Select a port or an element to mark.");
}

/* A heading stands for its group, folded or not. */
static query_rows items_of(const struct tui_row *rows, size_t count, struct arena *arena)
{
    query_rows items = {0};

    for (size_t i = 0; i < count; i++) {
        const struct tui_group *group = rows[i].group;

        if (!group)
            ARRAY_PUSH(arena, &items, rows[i].item);
        for (size_t j = 0; group && j < group->items.count; j++)
            ARRAY_PUSH(arena, &items, group->items.items[j]);
    }
    return items;
}

void tui_on_tick(struct tui_browser *browser, enum tui_request request)
{
    struct tui_pane *pane = &browser->panes[browser->focus];
    const struct tui_row *row = tui_row_at_cursor(browser, browser->focus);

    if (!row) {
        tui_say(browser, TUI_WARNING, "Only the rows of a list can be tagged.");
        return;
    }
    const query_rows items = request == TUI_DO_TAG
                                 ? items_of(row, 1, &browser->scratch)
                                 : items_of(pane->rows.items, pane->rows.count, &browser->scratch);
    tui_toggle_ticks(browser, browser->focus, &items);
    if (request == TUI_DO_TAG) {
        const bool skips_group = row->group && !row->group->is_folded;

        pane->cursor =
            tui_moved(pane->cursor, 1 + (skips_group ? (long)items.count : 0), pane->rows.count);
        browser->is_next_issue_due = false;
        tui_select_cursor(browser);
    }
}

void tui_on_connect(struct tui_browser *browser, enum tui_request request)
{
    const struct check_issue *issue = tui_issue_at_cursor(browser);
    const bool has_issues_ticked = browser->ticks.count > 0 && browser->ticks.pane == TUI_ISSUES;

    if (!browser->mark && !has_issues_ticked &&
        !(issue && issue->rule == &check_missed_joint && issue->subject_count == 2))
        tui_say(browser, TUI_WARNING,
                "First mark a port or an element with %s; then go to its partner, and press %s.",
                tui_key_for(browser, TUI_DO_MARK), tui_key_for(browser, request));
    else if (tui_act(browser, (struct tui_action){.request = request, .other = browser->mark}))
        browser->mark = 0;
}

void tui_on_edit(struct tui_browser *browser, enum tui_request request)
{
    (void)tui_act(browser, (struct tui_action){.request = request});
}

void tui_on_repair(struct tui_browser *browser, enum tui_request request)
{
    (void)request;
    (void)tui_run(browser, "repair");
}

void tui_on_suggest(struct tui_browser *browser, enum tui_request request)
{
    (void)request;
    tui_suggest(browser, browser->selection);
}

void tui_on_waive(struct tui_browser *browser, enum tui_request request)
{
    const struct tui_question question = {.sign = "Reason: ",
                                          .initial = "",
                                          .hints =
                                              "Enter waive, with a reason or none  Esc cancel"};
    const bool has_issue =
        browser->ticks.count > 0
            ? browser->ticks.pane == TUI_ISSUES
            : tui_issue_at_cursor(browser) && !tui_row_at_cursor(browser, TUI_ISSUES)->group;
    struct arena arena = {0};
    const char *reason = has_issue ? tui_prompt(browser, &question, &arena) : NULL;

    if (!has_issue)
        tui_say(browser, TUI_WARNING,
                "Select an issue to waive, or tag several; %s goes to the next.",
                tui_key_for(browser, TUI_DO_NEXT_ISSUE));
    if (reason)
        (void)tui_act(browser, (struct tui_action){.request = request, .text = reason});
    arena_free(&arena);
}

void tui_on_assign(struct tui_browser *browser, enum tui_request request)
{
    struct arena arena = {0};
    const net_nodes systems = net_all(tui_net(browser), NET_SYSTEM, &arena);
    struct tui_menu menu = {.title = "Assign to which system?", .verb = "assign"};

    for (size_t i = 0; i < systems.count; i++) {
        struct query_reader reader = {
            .net = tui_net(browser), .arena = &arena, .row = {.node = systems.items[i]}};

        ARRAY_PUSH(&arena, &menu.items,
                   (struct tui_menu_item){
                       .cells = {arena_string(&arena, tui_id(browser, systems.items[i]->record.id)),
                                 query_cell(&reader, "label"), query_cell(&reader, "type")}});
    }
    const int choice = menu.items.count > 0 && !arena.failed ? tui_run_menu(browser, &menu) : -1;
    if (systems.count == 0)
        tui_say(browser, TUI_WARNING, "The model has no system; ':system add NAME' makes one.");
    else if (choice >= 0)
        (void)tui_act(browser, (struct tui_action){.request = request,
                                                   .other = systems.items[choice]->record.id});
    arena_free(&arena);
}

void tui_on_repeat(struct tui_browser *browser, enum tui_request request)
{
    (void)request;
    tui_repeat(browser);
}

void tui_on_history(struct tui_browser *browser, enum tui_request request)
{
    (void)tui_run(browser, "%s", request == TUI_DO_UNDO ? "undo" : "redo");
}
