#include "tui/move_requests.h"

#include "net/label.h"
#include "net/walk.h"
#include "tui/dialog.h"
#include "tui/edit_requests.h"
#include "tui/list.h"
#include "tui/selection.h"

static void set_focus(struct tui_browser *browser, enum tui_pane_id pane)
{
    browser->focus = pane;
    browser->beside_diagram = pane == TUI_DIAGRAM ? browser->beside_diagram : pane;
    tui_select_cursor(browser);
}

void tui_on_focus(struct tui_browser *browser, enum tui_request request)
{
    if (request >= TUI_DO_SHOW_ELEMENTS)
        set_focus(browser, (enum tui_pane_id)(request - TUI_DO_SHOW_ELEMENTS));
    else if (browser->panes[TUI_DIAGRAM].type)
        set_focus(browser, browser->focus == TUI_DIAGRAM ? browser->beside_diagram : TUI_DIAGRAM);
    else
        set_focus(browser,
                  (browser->focus + (request == TUI_DO_NEXT_PANE ? 1U : TUI_DIAGRAM - 1U)) %
                      TUI_DIAGRAM);
}

static void move_by(struct tui_browser *browser, long rows)
{
    struct tui_pane *pane = &browser->panes[browser->focus];

    if (pane->type->move) {
        pane->type->move(browser, rows);
    } else {
        pane->cursor = tui_moved(pane->cursor, rows, pane->rows.count);
        tui_select_cursor(browser);
    }
}

void tui_on_move(struct tui_browser *browser, enum tui_request request)
{
    move_by(browser, tui_motion_of(request, tui_inside(browser->panes[browser->focus].box).height));
}

static void go_to(struct tui_browser *browser, const struct net_node *node)
{
    session_remember(browser->session);
    tui_select(browser, node->record.id, TUI_PANE_COUNT);
}

/* The end that is not in view already. */
static const struct net_node *far_end(const struct tui_browser *browser, const struct net_node *a,
                                      const struct net_node *b)
{
    return tui_home_of(b) == browser->element ? a : b;
}

void tui_on_follow(struct tui_browser *browser, enum tui_request request)
{
    const struct tui_row *row = tui_row_at_cursor(browser, browser->focus);
    const struct report_row item = row ? row->item : (struct report_row){0};

    if (browser->focus == TUI_DIAGRAM) {
        session_remember(browser->session);
        browser->picture.must_follow = true;
    } else if (row && row->group) {
        tui_fold(browser, browser->focus, row->group, !row->group->is_folded);
    } else if (item.issue) {
        const net_nodes nodes = check_nodes_of(tui_net(browser), item.issue, &browser->scratch);

        if (nodes.count == 0 || nodes.items[0]->role == NET_SYSTEM) {
            tui_on_look(browser, TUI_DO_DETAILS);
            return;
        }
        go_to(browser, nodes.items[0]);
        set_focus(browser, nodes.items[0]->role == NET_PORT ? TUI_PORTS : TUI_ELEMENTS);
    } else if (item.link || item.other) {
        go_to(browser, item.link ? far_end(browser, item.link->head, item.link->members[0])
                                 : far_end(browser, item.node, item.other));
    } else if (item.node && item.node->role != NET_PORT) {
        session_remember(browser->session);
        set_focus(browser, item.node->ports.count > 0 ? TUI_PORTS : TUI_CONNECTIONS);
    } else if (item.node && item.node->partner) {
        go_to(browser, item.node->partner);
    } else if (item.node) {
        tui_on_suggest(browser, request);
    }
}

void tui_on_back(struct tui_browser *browser, enum tui_request request)
{
    const struct net_node *node =
        session_go_back(browser->session)
            ? net_node_of(tui_net(browser), browser->session->place.selection)
            : NULL;

    (void)request;
    if (node && node->role == NET_ELEMENT && browser->focus == TUI_PORTS)
        browser->focus = TUI_ELEMENTS;
}

void tui_on_walk(struct tui_browser *browser, enum tui_request request)
{
    const enum net_way way =
        request == TUI_DO_UPSTREAM || request == TUI_DO_MOVE_LEFT ? NET_UP : NET_DOWN;
    const char *word = way == NET_UP ? "upstream" : "downstream";
    const struct net_node *element = net_node_of(tui_net(browser), browser->element);
    struct arena arena = {0};
    net_nodes targets = {0};
    string_array choices = {0};

    struct net_hops hops = element ? net_hops_of(tui_net(browser), element) : (struct net_hops){0};
    for (struct net_hop hop; element && net_next_hop(&hops, &hop);) {
        if (!net_hop_goes(&hop, way))
            continue;
        ARRAY_PUSH(&arena, &targets, hop.in && browser->focus == TUI_PORTS ? hop.in : hop.to);
        ARRAY_PUSH(&arena, &choices,
                   arena_format(&arena, "%s, %s%s",
                                net_mention(tui_net(browser), hop.to->record.id, &arena),
                                net_what(tui_net(browser), hop.to, &arena),
                                hop.way == NET_EITHER ? " (no direction)" : ""));
    }
    const int choice =
        targets.count > 1
            ? tui_choose(browser, arena_format(&arena, "Which way %s?", word), &choices)
            : 0;
    if (targets.count == 0)
        tui_say(browser, TUI_WARNING, "Nothing lies %s of here.", word);
    else if (choice >= 0 && (size_t)choice < targets.count)
        go_to(browser, targets.items[choice]);
    arena_free(&arena);
}

void tui_on_issue(struct tui_browser *browser, enum tui_request request)
{
    struct tui_pane *pane = &browser->panes[TUI_ISSUES];
    const struct tui_row *row = tui_row_at_cursor(browser, TUI_ISSUES);

    if (!row) {
        tui_say(browser, TUI_GOOD, "There are no issues to go to.");
        return;
    }
    do {
        if (row->group && row->group->is_folded && request == TUI_DO_NEXT_ISSUE) {
            tui_fold(browser, TUI_ISSUES, row->group, false);
            tui_update(browser);
        }
        if (pane->rows.count < 2)
            return;
        pane->cursor = (pane->cursor + (request == TUI_DO_NEXT_ISSUE ? 1 : pane->rows.count - 1)) %
                       pane->rows.count;
        row = tui_row_at_cursor(browser, TUI_ISSUES);
    } while (row->group && (request == TUI_DO_NEXT_ISSUE || !row->group->is_folded));
    if (browser->focus != TUI_DIAGRAM) {
        set_focus(browser, TUI_ISSUES);
    } else if (!row->group) {
        tui_say(browser, TUI_PLAIN, "%s",
                check_message(tui_net(browser), row->item.issue, &browser->scratch));
        tui_select(browser, tui_record_of(&row->item), TUI_PANE_COUNT);
    }
}

static void cycle_diagram(struct tui_browser *browser)
{
    struct tui_pane *pane = &browser->panes[TUI_DIAGRAM];

    if (pane->type == &tui_plan_pane)
        pane->type = NULL;
    else
        pane->type = pane->type ? &tui_plan_pane : &tui_schematic_pane;
    browser->focus = pane->type ? TUI_DIAGRAM : browser->beside_diagram;
    pane->is_stale = true;
    browser->picture.must_follow = true;
}

void tui_on_view(struct tui_browser *browser, enum tui_request request)
{
    switch (request) {
    case TUI_DO_NEXT_DIAGRAM:
        cycle_diagram(browser);
        return;
    case TUI_DO_MAXIMIZE:
        browser->is_zoomed = !browser->is_zoomed;
        return;
    case TUI_DO_ALL:
        browser->shows_all = !browser->shows_all;
        break;
    case TUI_DO_NOTES:
        browser->shows_notes = !browser->shows_notes;
        break;
    case TUI_DO_SORT:
        browser->sorting = (browser->sorting + 1) % TUI_BY_ISLAND;
        tui_say(browser, TUI_PLAIN, "Elements are ordered by %s.",
                tui_order_names[browser->sorting]);
        break;
    default:
        browser->grouping = browser->grouping == TUI_BY_NUMBER
                                ? TUI_BY_CLASS
                                : (browser->grouping + 1) % TUI_ORDER_COUNT;
        tui_say(browser, TUI_PLAIN, "Elements are grouped by %s.",
                browser->grouping ? tui_order_names[browser->grouping] : "nothing");
        break;
    }
    for (size_t pane = 0; pane < TUI_DIAGRAM; pane++)
        browser->panes[pane].is_stale = true;
}

/* The plan takes its requests itself, so these come here only while it is not shown. */
void tui_on_plan(struct tui_browser *browser, enum tui_request request)
{
    (void)request;
    tui_say(browser, TUI_PLAIN, "That key is for the plan, which v shows.");
}

void tui_on_help(struct tui_browser *browser, enum tui_request request)
{
    struct arena arena = {0};
    struct buffer text = {.arena = &arena};

    (void)request;
    for (size_t i = 0; i < TUI_REQUEST_COUNT; i++) {
        if (i == 0 || strcmp(tui_requests[i].group, tui_requests[i - 1].group) != 0)
            buffer_format(&text, "%s\n", tui_requests[i].group);
        buffer_format(&text, "  %-16s %s\n", tui_requests[i].keys, tui_requests[i].help);
    }
    buffer_add_text(&text, "At the right edge of a row, X is an error, ! a warning, and * the "
                           "mark.\n':help' lists the commands, and ':save' writes the model.\n");
    tui_page(browser, "Help: keys", buffer_text(&text));
    arena_free(&arena);
}

bool tui_use_mouse(struct tui_browser *browser, const struct tui_event *event)
{
    enum tui_pane_id id = 0;

    while (id < TUI_PANE_COUNT &&
           !tui_box_holds(tui_inside(browser->panes[id].box), event->x, event->y))
        id++;
    if (id == TUI_PANE_COUNT)
        return false;
    const struct tui_pane *pane = &browser->panes[id];
    const bool had_focus = browser->focus == id;
    const struct tui_box inside = tui_inside(pane->box);
    const long rows = (long)pane->top + event->y - inside.y - (long)pane->cursor;

    set_focus(browser, id);
    if (event->key != TUI_CLICK)
        return true;
    if (pane->type->click)
        pane->type->click(browser, event->x - inside.x, event->y - inside.y);
    else if (rows == 0 && had_focus)
        tui_on_follow(browser, TUI_DO_FOLLOW);
    else
        move_by(browser, rows);
    return true;
}
