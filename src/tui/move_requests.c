#include "tui/move_requests.h"

#include "base/number.h"
#include "flow/walk.h"
#include "net/label.h"
#include "tui/dialog.h"
#include "tui/joints.h"
#include "tui/list.h"
#include "tui/look_requests.h"
#include "tui/selection.h"
#include "tui/view_requests.h"

static void set_focus(struct tui_browser *browser, enum tui_pane_id pane)
{
    browser->focus = pane;
    browser->beside_diagram = pane >= TUI_DIAGRAM ? browser->beside_diagram : pane;
    tui_select_cursor(browser);
}

void tui_on_focus(struct tui_browser *browser, enum tui_request request)
{
    if (request >= TUI_DO_ELEMENTS && request - TUI_DO_ELEMENTS == browser->focus)
        tui_say(browser, TUI_PLAIN, "You are in the %s pane.",
                browser->panes[browser->focus].type->name);
    if (request >= TUI_DO_ELEMENTS)
        set_focus(browser, (enum tui_pane_id)(request - TUI_DO_ELEMENTS));
    else if (browser->panes[TUI_DIAGRAM].type)
        set_focus(browser, browser->focus == TUI_DIAGRAM ? browser->beside_diagram : TUI_DIAGRAM);
    else
        set_focus(browser,
                  (browser->focus + (request == TUI_DO_NEXT_PANE ? 1U : TUI_DIAGRAM - 1U)) %
                      TUI_DIAGRAM);
}

void tui_on_overview(struct tui_browser *browser, enum tui_request request)
{
    (void)request;
    browser->behind_overview = browser->focus;
    browser->focus = TUI_OVERVIEW;
}

static void move_by(struct tui_browser *browser, long rows)
{
    struct tui_pane *pane = &browser->panes[browser->focus];

    if (pane->type->move) {
        pane->type->move(browser, rows);
    } else {
        pane->cursor = tui_moved(pane->cursor, rows, pane->rows.count);
        browser->is_next_issue_due &= browser->focus != TUI_ISSUES;
        tui_select_cursor(browser);
    }
}

void tui_on_move(struct tui_browser *browser, enum tui_request request)
{
    const struct tui_pane *pane = &browser->panes[browser->focus];
    const long rows = tui_motion_of(request, tui_rows_box(pane).height);
    const size_t before = pane->cursor;
    const bool is_wheel = request == TUI_DO_SCROLL_DOWN || request == TUI_DO_SCROLL_UP;

    move_by(browser, rows);
    /* The plan has no rows, and pans at its edge. */
    if (pane->cursor == before && !is_wheel && pane->type != &tui_plan_pane)
        tui_say(browser, TUI_PLAIN, "There is no row %s.", rows > 0 ? "below" : "above");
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
    const struct query_row item = row ? row->item : (struct query_row){0};

    (void)request;
    if (browser->focus == TUI_DIAGRAM) {
        session_remember(browser->session);
        browser->picture.must_follow = true;
    } else if (row && row->group) {
        tui_fold(browser, browser->focus, row->group, !row->group->is_folded);
    } else if (item.issue) {
        const net_nodes nodes = check_nodes_of(tui_net(browser), item.issue, &browser->scratch);

        if (nodes.count == 0 || nodes.items[0]->category == NET_SYSTEM) {
            tui_on_look(browser, TUI_DO_DETAILS);
            return;
        }
        go_to(browser, nodes.items[0]);
        set_focus(browser, nodes.items[0]->category == NET_PORT ? TUI_PORTS : TUI_ELEMENTS);
    } else if (item.link || item.other) {
        go_to(browser, item.link ? far_end(browser, item.link->head, item.link->members[0])
                                 : far_end(browser, item.node, item.other));
    } else if (item.node && item.node->category != NET_PORT) {
        session_remember(browser->session);
        set_focus(browser, item.node->ports.count > 0 ? TUI_PORTS : TUI_CONNECTIONS);
    } else if (item.node && item.node->partner) {
        go_to(browser, item.node->partner);
    } else if (item.node) {
        tui_suggest(browser, item.node->record.id);
    } else {
        tui_say(browser, TUI_PLAIN, "There is no row to follow.");
    }
}

void tui_on_back(struct tui_browser *browser, enum tui_request request)
{
    (void)request;
    if (!session_go_back(browser->session)) {
        tui_say(browser, TUI_PLAIN, "There is no earlier place to go back to.");
        return;
    }
    const struct net_node *node = net_node_of(tui_net(browser), browser->session->place.selection);
    if (node && node->category == NET_ELEMENT && browser->focus == TUI_PORTS)
        browser->focus = TUI_ELEMENTS;
}

void tui_on_walk(struct tui_browser *browser, enum tui_request request)
{
    const enum flow_way way =
        request == TUI_DO_UPSTREAM || request == TUI_DO_MOVE_LEFT ? FLOW_UP : FLOW_DOWN;
    const char *word = way == FLOW_UP ? "upstream" : "downstream";
    const struct net_node *element = net_node_of(tui_net(browser), browser->element);
    struct arena arena = {0};
    net_nodes targets = {0};
    string_array choices = {0};
    const struct flow_circuits *circuits = flow_circuits_of(tui_net(browser), &arena);
    flow_hops hops = {0};

    if (element && circuits)
        flow_list_hops(circuits, element, &hops, &arena);
    for (size_t i = 0; i < hops.count; i++) {
        const struct flow_hop hop = hops.items[i];

        if (!flow_hop_goes(&hop, way))
            continue;
        ARRAY_PUSH(&arena, &targets, hop.in && browser->focus == TUI_PORTS ? hop.in : hop.to);
        ARRAY_PUSH(&arena, &choices,
                   arena_format(
                       &arena, "%s, %s%s", net_mention(tui_net(browser), hop.to->record.id, &arena),
                       net_what(hop.to, &arena), hop.way == FLOW_EITHER ? " (no direction)" : ""));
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

/* Steps over headings. A folded group is opened going forwards, and is a stop going backwards. */
static void step_to_issue(struct tui_browser *browser, bool is_forwards)
{
    struct tui_pane *pane = &browser->panes[TUI_ISSUES];
    const struct tui_row *row = tui_row_at_cursor(browser, TUI_ISSUES);

    do {
        if (row->group && row->group->is_folded && is_forwards) {
            tui_fold(browser, TUI_ISSUES, row->group, false);
            tui_update(browser);
        }
        if (pane->rows.count < 2)
            return;
        pane->cursor = (pane->cursor + (is_forwards ? 1 : pane->rows.count - 1)) % pane->rows.count;
        row = tui_row_at_cursor(browser, TUI_ISSUES);
    } while (row->group && (is_forwards || !row->group->is_folded));
}

static void say_no_issues(struct tui_browser *browser)
{
    const size_t count = browser->issue_counts[CHECK_ERROR] + browser->issue_counts[CHECK_WARNING];
    const bool is_filtered = browser->session->place.filter.count > 0;

    if (count == 0 || !browser->view.passes)
        tui_say(browser, TUI_GOOD, "There are no issues to go to.");
    else
        tui_say(browser, TUI_WARNING, "The %s hides %s. %s drops it.",
                is_filtered ? "filter" : "walk", number_counted(&browser->scratch, count, "issue"),
                tui_key_for(browser, TUI_DO_CLEAR));
}

void tui_on_issue(struct tui_browser *browser, enum tui_request request)
{
    const struct tui_row *row = tui_row_at_cursor(browser, TUI_ISSUES);

    if (!row) {
        say_no_issues(browser);
        return;
    }
    if (request == TUI_DO_PREVIOUS_ISSUE || row->group || !browser->is_next_issue_due)
        step_to_issue(browser, request == TUI_DO_NEXT_ISSUE);
    browser->is_next_issue_due = false;
    row = tui_row_at_cursor(browser, TUI_ISSUES);
    if (browser->focus != TUI_DIAGRAM) {
        set_focus(browser, TUI_ISSUES);
    } else if (row) {
        browser->beside_diagram = TUI_ISSUES;
        tui_select(browser, query_record_of(&row->item), TUI_PANE_COUNT);
    }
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
    const struct tui_box inside = tui_rows_box(pane);
    const long rows = (long)pane->top + event->y - inside.y - (long)pane->cursor;

    if (id == TUI_DETAILS) {
        pane->type->move(browser, tui_motion_of(tui_request_of(browser, event), inside.height));
        return false;
    }
    set_focus(browser, id);
    if (event->key != TUI_CLICK)
        return true;
    if (event->y < inside.y)
        tui_sort_by_header(browser, id, tui_column_at(pane->widths, event->x - inside.x));
    else if (pane->type->click)
        pane->type->click(browser, event->x - inside.x, event->y - inside.y);
    else if (rows == 0 && had_focus)
        tui_on_follow(browser, TUI_DO_FOLLOW);
    else
        move_by(browser, rows);
    return true;
}
