#include "tui/selection.h"

#include "tui/pane.h"

static void fill_stale_panes(struct tui_browser *browser)
{
    for (size_t id = 0; id < TUI_DIAGRAM; id++) {
        struct tui_pane *pane = &browser->panes[id];

        if (!pane->is_stale)
            continue;
        arena_free(&pane->arena);
        *pane = (struct tui_pane){
            .type = pane->type, .cursor = pane->cursor, .top = pane->top, .box = pane->box};
        if (browser->view.issues)
            pane->type->fill(browser, pane);
        pane->cursor = tui_moved(pane->cursor, 0, pane->rows.count);
    }
}

static bool shows_record(const struct tui_row *row, step_id id)
{
    const struct report_row *item = &row->item;

    return (item->node && item->node->record.id == id) ||
           (item->other && item->other->record.id == id) ||
           (item->link && item->link->record.id == id);
}

/* The search starts at the cursor, where the row mostly is. */
static void move_cursor_to(struct tui_pane *pane, step_id id)
{
    for (size_t i = 0; id && i < pane->rows.count; i++) {
        const size_t place = (pane->cursor + i) % pane->rows.count;

        if (shows_record(&pane->rows.items[place], id)) {
            pane->cursor = place;
            return;
        }
    }
}

/* The port or element to show for a record. Of a joint, the end that is in view already. */
static const struct net_node *node_for(const struct tui_browser *browser, step_id id)
{
    const struct net_relation *relation = net_relation_of(tui_net(browser), id);
    const struct net_node *node = relation ? relation->head : net_node_of(tui_net(browser), id);

    if (relation && relation->member_count > 0 &&
        (!node || tui_home_of(relation->members[0]) == browser->element))
        node = relation->members[0];
    return node && (node->role == NET_PORT || node->role == NET_ELEMENT) ? node : NULL;
}

/* The Ports and Connections panes follow the element. */
static void show_element(struct tui_browser *browser, step_id element)
{
    if (element != browser->element && !browser->shows_all) {
        for (size_t pane = TUI_PORTS; pane <= TUI_CONNECTIONS; pane++) {
            browser->panes[pane].is_stale = true;
            browser->panes[pane].cursor = 0;
        }
    }
    browser->element = element;
    fill_stale_panes(browser);
}

void tui_select(struct tui_browser *browser, step_id id, enum tui_pane_id except)
{
    const struct net_node *node = node_for(browser, id);
    /* Moving among an element's own connections must not lead away from it. */
    const bool stays = (id && !node) || (except == TUI_CONNECTIONS && !browser->shows_all);
    const step_id port = node && node->role == NET_PORT ? node->record.id : 0;

    browser->selection = id;
    browser->session->place.selection = id;
    const step_id home = node ? tui_home_of(node) : 0;
    show_element(browser, stays ? browser->element : home);
    const step_id targets[] = {browser->element, port,
                               !port && net_relation_of(tui_net(browser), id) ? id : port};
    for (size_t pane = 0; pane < COUNT_OF(targets); pane++) {
        if (pane != except)
            move_cursor_to(&browser->panes[pane], targets[pane]);
    }
    browser->picture.must_follow |= except != TUI_DIAGRAM;
}

void tui_select_cursor(struct tui_browser *browser)
{
    const struct tui_row *row = tui_row_at_cursor(browser, browser->focus);

    if (row)
        tui_select(browser, tui_record_of(row->group ? &row->group->first : &row->item),
                   browser->focus);
}

static void select_first(struct tui_browser *browser)
{
    const struct tui_pane *pane = &browser->panes[TUI_ELEMENTS];
    const struct tui_row *first = pane->rows.count > 0 ? &pane->rows.items[0] : NULL;

    browser->selection = browser->session->place.selection;
    if (first)
        tui_select(browser, (first->group ? first->group->first : first->item).node->record.id,
                   TUI_PANE_COUNT);
    else if (browser->view.passes)
        tui_select(browser, 0, TUI_PANE_COUNT); /* no key may act on what a filter hides */
}

static void count_nodes(struct tui_browser *browser)
{
    const struct net *net = tui_net(browser);

    browser->element_count = 0;
    browser->port_count = 0;
    for (size_t i = 0; i < net->nodes.count; i++) {
        browser->element_count += net->nodes.items[i]->role == NET_ELEMENT;
        browser->port_count += net->nodes.items[i]->role == NET_PORT;
    }
}

static void make_view(struct tui_browser *browser)
{
    struct error error;

    arena_free(&browser->view_arena);
    if (!document_repair_graph(browser->session->document, &error) ||
        !session_view(browser->session, NULL, &browser->view_arena, &browser->view, &error)) {
        browser->view = (struct report_view){.net = tui_net(browser)};
        tui_say(browser, TUI_ERROR, "%s; 'save' still works", error.message);
    }
    count_nodes(browser);
    for (size_t pane = 0; pane < TUI_PANE_COUNT; pane++)
        browser->panes[pane].is_stale = true;
}

static struct tui_basis basis_of(const struct session *session)
{
    return (struct tui_basis){session->openings, session->document->net.revision,
                              document_waivers(session->document), session->place.filter.items,
                              session->place.walk.items};
}

/* Puts the cursors back on the selection, which an edit may have removed or a filter hidden. */
static void find_selection_again(struct tui_browser *browser, bool is_new_view)
{
    const struct session *session = browser->session;
    const bool has_moved = is_new_view || session->place.selection != browser->selection;
    const bool exists = ifc_exists(&session->document->model, session->place.selection);
    const step_id id = exists ? session->place.selection : browser->element;
    const struct net_node *node = node_for(browser, id);
    const struct net_node *home = node ? net_node_of(tui_net(browser), tui_home_of(node)) : NULL;

    if (is_new_view && (!home || !report_shows(&browser->view, home)))
        select_first(browser);
    else if (!has_moved && browser->focus == TUI_CONNECTIONS)
        tui_select(browser, id, TUI_CONNECTIONS);
    else
        tui_select(browser, id, TUI_PANE_COUNT);
    /* Once an issue is mended, the next has moved up under the cursor. */
    if (!has_moved && browser->focus == TUI_ISSUES)
        tui_select_cursor(browser);
}

void tui_update(struct tui_browser *browser)
{
    const struct session *session = browser->session;
    const struct tui_basis old = browser->basis;
    const struct tui_basis now = basis_of(session);
    const bool is_new_model = now.openings != old.openings || old.revision == 0;
    const bool is_new_view = is_new_model || now.filter != old.filter || now.walk != old.walk;

    if (is_new_model) {
        browser->element = 0;
        browser->mark = 0;
        browser->picture.camera = (struct draw_camera){0};
    }
    if (is_new_view || now.revision != old.revision || now.waivers != old.waivers)
        make_view(browser);
    browser->basis = basis_of(session);

    const bool is_outdated =
        browser->panes[TUI_ELEMENTS].is_stale || session->place.selection != browser->selection;
    fill_stale_panes(browser);
    /* A walk's result is in the Elements pane, and so is all that a filter may have left. */
    if (is_new_view && browser->focus != TUI_DIAGRAM &&
        (now.walk || !tui_row_at_cursor(browser, browser->focus)))
        browser->focus = TUI_ELEMENTS;
    if (is_outdated)
        find_selection_again(browser, is_new_view);
}
