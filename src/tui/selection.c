#include "tui/selection.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "net/cache.h"
#include "net/short_stem.h"
#include "tui/names.h"
#include "tui/pane.h"
#include "tui/ticks.h"

/* Where the issue under the cursor is gone, the cursor goes to the first that followed it. */
static void keep_issue_cursor(struct tui_browser *browser, const uint64_t *old_keys,
                              size_t old_count)
{
    struct tui_pane *pane = &browser->panes[TUI_ISSUES];
    struct arena arena = {0};
    struct map places = {0}; /* maps a key to 1 + its row */

    browser->issue_keys = ARENA_NEW(&pane->arena, uint64_t, pane->rows.count);
    for (size_t i = 0; browser->issue_keys && i < pane->rows.count; i++)
        browser->issue_keys[i] =
            pane->rows.items[i].group ? 0 : tui_key_of(&pane->rows.items[i].item);
    if (!browser->issue_keys || !old_keys || pane->cursor >= old_count || !old_keys[pane->cursor])
        return;
    for (size_t i = 0; i < pane->rows.count; i++)
        map_set_number(&arena, &places, browser->issue_keys[i], i + 1);
    for (size_t i = 0; i < old_count; i++) {
        const uint64_t key = old_keys[(pane->cursor + i) % old_count];
        const uint64_t place = key ? map_get(&places, key).number : 0;

        browser->is_next_issue_due |= i == 0 && place == 0;
        if (place > 0) {
            pane->cursor = place - 1;
            break;
        }
        /* What is in a folded group has no rows, so the cursor stays on a heading that it meets. */
        if (i > 0 && !key && !old_keys[(pane->cursor + i + 1) % old_count])
            break;
    }
    arena_free(&arena);
}

static void fill_pane(struct tui_browser *browser, enum tui_pane_id id)
{
    struct tui_pane *pane = &browser->panes[id];
    struct arena old_arena = pane->arena;
    const size_t old_count = pane->rows.count;

    pane->arena = (struct arena){0};
    memset(&pane->rows, 0, sizeof pane->rows);
    pane->item_count = 0;
    pane->is_stale = false;
    if (browser->view.issues)
        pane->type->fill(browser, pane);
    if (id == TUI_ISSUES)
        keep_issue_cursor(browser, browser->issue_keys, old_count);
    pane->cursor = tui_moved(pane->cursor, 0, pane->rows.count);
    arena_free(&old_arena);
}

static void fill_stale_panes(struct tui_browser *browser)
{
    for (enum tui_pane_id id = 0; id < TUI_DIAGRAM; id++) {
        struct tui_arrangement *arrangement = &browser->panes[id].arrangement;

        if (!browser->panes[id].is_stale)
            continue;
        fill_pane(browser, id);
        if ((arrangement->sorting || arrangement->grouping) && interrupt_take()) {
            *arrangement = (struct tui_arrangement){.columns = arrangement->columns};
            tui_say(browser, TUI_WARNING, "Interrupted; the rows are in their first order.");
            fill_pane(browser, id);
        }
    }
}

static bool shows_record(const struct tui_row *row, step_id id)
{
    const struct query_row *item = &row->item;

    if (row->group)
        return false;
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
    return node && (node->category == NET_PORT || node->category == NET_ELEMENT) ? node : NULL;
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
    const step_id port = node && node->category == NET_PORT ? node->record.id : 0;

    browser->panes[TUI_DETAILS].is_stale |= id != browser->selection;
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
        tui_select(browser, query_record_of(&row->item), browser->focus);
}

static void select_first(struct tui_browser *browser)
{
    const struct tui_pane *pane = &browser->panes[TUI_ELEMENTS];
    const struct tui_row *first = pane->rows.count > 0 ? &pane->rows.items[0] : NULL;

    browser->selection = browser->session->place.selection;
    if (first)
        tui_select(browser, first->item.node->record.id, TUI_PANE_COUNT);
    else if (browser->view.passes)
        tui_select(browser, 0, TUI_PANE_COUNT); /* no key may act on what a filter hides */
}

static void count_all(struct tui_browser *browser)
{
    const struct net *net = tui_net(browser);

    browser->element_count = 0;
    browser->port_count = 0;
    for (size_t i = 0; i < CHECK_SEVERITY_COUNT; i++)
        browser->issue_counts[i] = browser->view.issues ? browser->view.issues->counts[i] : 0;
    for (size_t i = 0; i < net->nodes.count; i++) {
        browser->element_count += net->nodes.items[i]->category == NET_ELEMENT;
        browser->port_count += net->nodes.items[i]->category == NET_PORT;
    }
}

static void name_files(struct tui_browser *browser)
{
    const struct net *net = tui_net(browser);
    struct arena *arena = &browser->scratch;

    browser->stems.count = 0;
    for (size_t i = 0; i < net->file_count; i++) {
        const char *stem = text_printable(arena, net_short_stem(net, &net->files[i], arena));

        ARRAY_PUSH(&browser->arena, &browser->stems, arena_string(&browser->arena, stem));
    }
}

/* On failure the view stays as it was. */
static bool make_view(struct tui_browser *browser, struct error *error)
{
    struct arena *arena = &browser->view_arenas[1 - browser->view_arena];
    struct query_view view;
    bool is_made = document_repair_graph(browser->session->document, error) &&
                   session_view(browser->session, NULL, QUERY_ELEMENTS, arena, &view, error);

    if (interrupt_take())
        is_made = FAIL(error, "interrupted");
    if (is_made) {
        browser->view = view;
        browser->view_arena = 1 - browser->view_arena;
        for (size_t pane = 0; pane < TUI_PANE_COUNT; pane++)
            browser->panes[pane].is_stale = true;
    }
    arena_free(&browser->view_arenas[1 - browser->view_arena]);
    return is_made;
}

/* A filter that can no longer be applied is dropped. */
static void renew_view(struct tui_browser *browser)
{
    string_array *filter = &browser->session->place.filter;
    struct error error;

    if (make_view(browser, &error))
        return;
    if (filter->count > 0) {
        tui_say(browser, TUI_WARNING, "The filter is dropped: %s", error.message);
        *filter = (string_array){0};
    }
    if (make_view(browser, &error))
        return;
    browser->view = (struct query_view){.net = tui_net(browser)};
    for (size_t pane = 0; pane < TUI_PANE_COUNT; pane++)
        browser->panes[pane].is_stale = true;
    tui_say(browser, TUI_ERROR, "%s; 'save' still works", error.message);
}

static struct tui_basis basis_of(const struct session *session)
{
    return (struct tui_basis){session->openings,
                              session->document->net.revision,
                              document_waivers(session->document),
                              session->place.filter.items,
                              session->place.walk.items,
                              false};
}

/* Puts the cursors back on the selection, which an edit may have removed or a filter hidden. */
static void find_selection_again(struct tui_browser *browser, bool is_new_view)
{
    const struct session *session = browser->session;
    const bool has_moved = is_new_view || session->place.selection != browser->selection;
    const step_id id =
        tui_exists(browser, session->place.selection) ? session->place.selection : browser->element;
    const struct net_node *node = node_for(browser, id);
    const struct net_node *home = node ? net_node_of(tui_net(browser), tui_home_of(node)) : NULL;

    if (is_new_view && (!home || !query_shows(&browser->view, home)))
        select_first(browser);
    else if (!has_moved && browser->focus == TUI_CONNECTIONS)
        tui_select(browser, id, TUI_CONNECTIONS);
    else
        tui_select(browser, id, TUI_PANE_COUNT);
    /* Once an issue is mended, the next has moved up under the cursor. */
    if (!has_moved && browser->focus == TUI_ISSUES)
        tui_select_cursor(browser);
}

static void refresh_panes(struct tui_browser *browser, bool is_new_view)
{
    const struct session_place *place = &browser->session->place;
    const bool is_outdated =
        browser->panes[TUI_ELEMENTS].is_stale || browser->panes[TUI_PORTS].is_stale ||
        browser->panes[TUI_CONNECTIONS].is_stale || place->selection != browser->selection;

    browser->basis = basis_of(browser->session);
    fill_stale_panes(browser);
    /* A walk's result is in the Elements pane, and so is all that a filter may have left. */
    if (is_new_view && browser->focus != TUI_DIAGRAM &&
        (place->walk.items || !tui_row_at_cursor(browser, browser->focus)))
        browser->focus = TUI_ELEMENTS;
    if (is_outdated)
        find_selection_again(browser, is_new_view);
    browser->is_next_issue_due &= !is_new_view;
}

bool tui_set_filter(struct tui_browser *browser, string_array terms, struct error *error)
{
    string_array *filter = &browser->session->place.filter;
    const string_array old = *filter;

    *filter = terms;
    if (!make_view(browser, error)) {
        *filter = old;
        return false;
    }
    refresh_panes(browser, true);
    return true;
}

void tui_update(struct tui_browser *browser)
{
    const struct tui_basis old = browser->basis;
    const struct tui_basis now = basis_of(browser->session);
    const bool is_new_model = now.openings != old.openings || old.revision == 0;
    const bool is_edited =
        is_new_model || old.is_void || now.revision != old.revision || now.waivers != old.waivers;
    const bool is_new_view = is_new_model || now.filter != old.filter || now.walk != old.walk;

    if (is_new_model) {
        name_files(browser);
        tui_learn_names(browser);
        browser->element = 0;
        browser->mark = 0;
        browser->last_action.request = TUI_REQUEST_COUNT;
        browser->picture.camera = (struct draw_camera){0};
        tui_clear_ticks(&browser->ticks);
    }
    struct net *net = &browser->session->document->net;

    if (net->files[0].units.choice != browser->units && net->cache)
        net_cache_drop(net, NET_CACHED_CELLS);
    net->files[0].units.choice = browser->units;
    if (is_edited || is_new_view)
        renew_view(browser);
    if (is_edited) {
        count_all(browser);
        browser->picture.drawing.net = NULL;
        tui_forget_diagram(browser);
        browser->ticks.count = tui_ticked(browser, &browser->scratch).count;
        for (size_t pane = 0; pane < TUI_PANE_COUNT; pane++)
            browser->panes[pane].columns_for = NULL;
    }
    /* Keys act on the issue under the cursor, so a command that selects takes the focus along. */
    if (!is_edited && !is_new_view &&
        (browser->focus == TUI_ISSUES || browser->focus == TUI_OVERVIEW) &&
        browser->session->place.selection != browser->selection) {
        const struct net_node *node =
            net_node_of(tui_net(browser), browser->session->place.selection);

        browser->focus = node && node->category == NET_PORT ? TUI_PORTS : TUI_ELEMENTS;
    }
    refresh_panes(browser, is_new_view);
}
