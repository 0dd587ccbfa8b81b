/* The keys that move about and change the view, but never the model. */
#include "tui/actions.h"

#include "net/label.h"
#include "net/walk.h"
#include "tui/diagram.h"
#include "tui/dialog.h"
#include "tui/rows.h"

static bool is_in_plan(const struct tui_browser *browser)
{
    return browser->focus == TUI_DIAGRAM && browser->picture.sort == TUI_PLAN;
}

static void set_focus(struct tui_browser *browser, enum tui_pane_id pane)
{
    browser->focus = pane;
    browser->beside_diagram = pane == TUI_DIAGRAM ? browser->beside_diagram : pane;
    tui_select_cursor(browser);
}

void tui_focus_key(struct tui_browser *browser, uint32_t key)
{
    if (key != TUI_TAB && key != TUI_BACK_TAB)
        set_focus(browser, (enum tui_pane_id)(key - '1'));
    else if (browser->picture.sort)
        set_focus(browser, browser->focus == TUI_DIAGRAM ? browser->beside_diagram : TUI_DIAGRAM);
    else
        set_focus(browser,
                  (browser->focus + (key == TUI_TAB ? 1U : TUI_DIAGRAM - 1U)) % TUI_DIAGRAM);
}

static void move_by(struct tui_browser *browser, long rows)
{
    struct tui_pane *pane = &browser->panes[browser->focus];

    if (browser->focus == TUI_DIAGRAM) {
        tui_diagram_move(browser, rows);
    } else {
        pane->cursor = tui_moved(pane->cursor, rows, pane->rows.count);
        tui_select_cursor(browser);
    }
}

void tui_move_key(struct tui_browser *browser, uint32_t key)
{
    move_by(browser,
            tui_motion_of(key, tui_inside(browser->panes[browser->focus].box).height, INT32_MAX));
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

void tui_follow_key(struct tui_browser *browser, uint32_t key)
{
    const struct tui_row *row = tui_row_at_cursor(browser, browser->focus);
    const struct report_row item = row ? row->item : (struct report_row){0};

    if (browser->focus == TUI_DIAGRAM) {
        tui_diagram_enter(browser);
    } else if (row && row->group) {
        tui_fold(browser, browser->focus, row->group, !row->group->is_folded);
    } else if (item.issue) {
        const net_nodes nodes = check_nodes_of(tui_net(browser), item.issue, &browser->scratch);

        if (nodes.count == 0 || nodes.items[0]->role == NET_SYSTEM) {
            tui_look_key(browser, 'i');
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
        tui_suggest_key(browser, key);
    }
}

void tui_back_key(struct tui_browser *browser, uint32_t key)
{
    const struct net_node *node =
        session_go_back(browser->session)
            ? net_node_of(tui_net(browser), browser->session->place.selection)
            : NULL;

    (void)key;
    if (node && node->role == NET_ELEMENT && browser->focus == TUI_PORTS)
        browser->focus = TUI_ELEMENTS;
}

void tui_flow_key(struct tui_browser *browser, uint32_t key)
{
    const enum net_way way = key == 'h' || key == TUI_LEFT ? NET_UP : NET_DOWN;
    const char *word = way == NET_UP ? "upstream" : "downstream";
    const struct net_node *element = net_node_of(tui_net(browser), browser->element);
    struct arena arena = {0};
    net_nodes targets = {0};
    string_array choices = {0};

    if (is_in_plan(browser) && (key == TUI_LEFT || key == TUI_RIGHT)) {
        tui_plan_move(browser, way == NET_UP ? -1 : 1, 0);
        return;
    }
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

void tui_issue_key(struct tui_browser *browser, uint32_t key)
{
    struct tui_pane *pane = &browser->panes[TUI_ISSUES];
    const struct tui_row *row = tui_row_at_cursor(browser, TUI_ISSUES);

    if (!row) {
        tui_say(browser, TUI_GOOD, "There are no issues to go to.");
        return;
    }
    do {
        if (row->group && row->group->is_folded && key == 'n') {
            tui_fold(browser, TUI_ISSUES, row->group, false);
            tui_update(browser);
        }
        if (pane->rows.count < 2)
            return;
        pane->cursor = (pane->cursor + (key == 'n' ? 1 : pane->rows.count - 1)) % pane->rows.count;
        row = tui_row_at_cursor(browser, TUI_ISSUES);
    } while (row->group && (key == 'n' || !row->group->is_folded));
    if (browser->focus != TUI_DIAGRAM) {
        set_focus(browser, TUI_ISSUES);
    } else if (!row->group) {
        tui_say(browser, TUI_PLAIN, "%s",
                check_message(tui_net(browser), row->item.issue, &browser->scratch));
        tui_select(browser, tui_record_of(row), TUI_PANE_COUNT);
    }
}

static void cycle_diagram(struct tui_browser *browser)
{
    browser->picture.sort = (browser->picture.sort + 1) % TUI_DIAGRAM_COUNT;
    browser->focus = browser->picture.sort ? TUI_DIAGRAM : browser->beside_diagram;
    browser->panes[TUI_DIAGRAM].is_stale = true;
    tui_diagram_follow(browser);
}

void tui_view_key(struct tui_browser *browser, uint32_t key)
{
    switch (key) {
    case 'v':
        cycle_diagram(browser);
        return;
    case 'z':
        browser->is_zoomed = !browser->is_zoomed;
        return;
    case 'a':
        browser->shows_all = !browser->shows_all;
        break;
    case 't':
        browser->shows_notes = !browser->shows_notes;
        break;
    case 'o':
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

void tui_plan_key(struct tui_browser *browser, uint32_t key)
{
    if (browser->picture.sort != TUI_PLAN)
        tui_say(browser, TUI_PLAIN, "That key is for the plan, which v shows.");
    else if (key == '<' || key == '>')
        tui_plan_pan(browser, key == '<' ? -1 : 1, 0);
    else if (key == '[' || key == ']')
        tui_plan_step_storey(browser, key == '[' ? -1 : 1);
    else if (key == 'p')
        tui_plan_turn(browser);
    else if (key == '0')
        tui_plan_zoom(browser, 0);
    else
        tui_plan_zoom(browser, key == '-' ? 2 : 0.5);
}

void tui_use_mouse(struct tui_browser *browser, const struct tui_event *event)
{
    enum tui_pane_id id = 0;

    while (id < TUI_PANE_COUNT &&
           !tui_box_holds(tui_inside(browser->panes[id].box), event->x, event->y))
        id++;
    if (id == TUI_PANE_COUNT)
        return;
    const struct tui_pane *pane = &browser->panes[id];
    const bool had_focus = browser->focus == id;
    const long rows = (long)pane->top + event->y - tui_inside(pane->box).y - (long)pane->cursor;

    set_focus(browser, id);
    if (event->key != TUI_CLICK && is_in_plan(browser))
        tui_plan_zoom(browser, event->key == TUI_WHEEL_UP ? 0.8 : 1.25);
    else if (event->key != TUI_CLICK)
        move_by(browser, tui_motion_of(event->key, 0, 0));
    else if (id == TUI_DIAGRAM)
        tui_diagram_click(browser, event->x, event->y);
    else if (rows == 0 && had_focus)
        tui_follow_key(browser, TUI_ENTER);
    else
        move_by(browser, rows);
}
