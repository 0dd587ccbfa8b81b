/* The Elements pane: all that the filter or the walk lets through, sorted and grouped. */
#include "base/text.h"
#include "net/islands.h"
#include "net/label.h"
#include "tui/cells.h"
#include "tui/list.h"

const char *const tui_order_names[TUI_ORDER_COUNT] = {"number", "name",   "class",
                                                      "system", "storey", "island"};

struct keyed_row {
    struct report_row item;
    const char *group;
    const char *key;
    size_t place;
};

static const char *key_of(const struct net *net, const struct net_node *element,
                          enum tui_order order, const struct net_islands *islands,
                          struct arena *arena)
{
    struct report_reader reader = {.net = net, .arena = arena, .row = {.node = element}};
    const uint32_t island = islands->island_of ? islands->island_of[element->index] : 0;

    switch (order) {
    case TUI_BY_NAME:
        return text_fold(arena, net_label(net, element, arena));
    case TUI_BY_CLASS:
        return net_what(net, element, arena);
    case TUI_BY_SYSTEM:
        return text_or(report_cell(&reader, "system"), "(no system)");
    case TUI_BY_STOREY:
        return text_or(report_cell(&reader, "storey"), "(no storey)");
    case TUI_BY_ISLAND:
        return islands->island_of && islands->groups.items[island].count > 1
                   ? arena_format(arena, "Island %u", island + 1)
                   : "(joined to nothing)";
    default:
        return "";
    }
}

/* Numbers within names count by their value, and what is in brackets comes last. */
static int compare_keys(const char *a, const char *b)
{
    return (*a == '(') != (*b == '(') ? COMPARE(*a == '(', *b == '(') : text_compare_natural(a, b);
}

static int compare_rows(const void *a, const void *b)
{
    const struct keyed_row *first = a;
    const struct keyed_row *second = b;
    const int by_group = compare_keys(first->group, second->group);
    const int by_key = by_group != 0 ? by_group : compare_keys(first->key, second->key);

    return by_key != 0 ? by_key : COMPARE(first->place, second->place);
}

/* A walk's result keeps its order: a path reads from one end to the other. */
static report_rows elements_in_view(const struct tui_browser *browser, struct arena *arena)
{
    const step_id_array *walk = browser->view.filter.within;
    report_rows rows =
        walk ? (report_rows){0} : report_rows_of(&browser->view, REPORT_ELEMENTS, arena);

    for (size_t i = 0; walk && i < walk->count; i++) {
        const struct net_node *node = net_node_of(browser->view.net, walk->items[i]);

        if (node && report_shows(&browser->view, node))
            ARRAY_PUSH(arena, &rows, (struct report_row){.node = node});
    }
    return rows;
}

static void fill(const struct tui_browser *browser, struct tui_pane *pane)
{
    const struct net *net = browser->view.net;
    struct arena *arena = &pane->arena;
    const report_rows items = elements_in_view(browser, arena);
    const bool is_grouped = browser->grouping != TUI_BY_NUMBER;
    const struct net_islands islands =
        browser->grouping == TUI_BY_ISLAND ? net_islands(net, arena) : (struct net_islands){0};
    struct keyed_row *keyed = ARENA_NEW(arena, struct keyed_row, items.count);

    if (!keyed)
        return;
    pane->item_count = items.count;
    for (size_t i = 0; i < items.count; i++)
        keyed[i] = (struct keyed_row){
            items.items[i], key_of(net, items.items[i].node, browser->grouping, &islands, arena),
            key_of(net, items.items[i].node, browser->sorting, &islands, arena), i};
    array_sort(keyed, items.count, sizeof *keyed, compare_rows);
    for (size_t first = 0, end = 0; first < items.count; first = end) {
        struct tui_group group = {.title = keyed[first].group,
                                  .severity = CHECK_SEVERITY_COUNT,
                                  .first = keyed[first].item};

        for (; end < items.count && strcmp(keyed[end].group, group.title) == 0; end++) {
            const enum check_severity worst =
                check_worst(browser->view.issues, keyed[end].item.node);

            group.severity = worst < group.severity ? worst : group.severity;
        }
        group.count = end - first;
        if (is_grouped && !tui_add_heading(browser, pane, group))
            continue;
        for (size_t i = first; i < end; i++)
            ARRAY_PUSH(arena, &pane->rows, (struct tui_row){.item = keyed[i].item});
    }
}

/* What narrows and orders the elements. */
static const char *subtitle(struct tui_browser *browser)
{
    const struct session_place *place = &browser->session->place;
    struct arena *arena = &browser->scratch;
    struct buffer text = {.arena = arena};

    buffer_add_text(&text, text_or(place->walk_title, ""));
    if (place->filter.count > 0)
        buffer_add_item(&text, " ",
                        arena_format(arena, "/%s", buffer_join(arena, &place->filter, " ")));
    if (browser->sorting != TUI_BY_NUMBER)
        buffer_add_item(&text, ", ",
                        arena_format(arena, "by %s", tui_order_names[browser->sorting]));
    return buffer_text(&text);
}

static const struct tui_column columns[TUI_MOST_COLUMNS] = {
    {"id", TUI_DIM, .is_right_aligned = true},
    {"what", .least = 8, .share = 1, .need = TUI_USEFUL, .keeps_start = true},
    {"name", .least = 18, .share = 3},
    {"system", TUI_DIM, .least = 14, .share = 1, .need = TUI_EXTRA},
    {"storey", TUI_DIM, .least = 20, .share = 1, .need = TUI_EXTRA}};

static void adorn(struct tui_browser *browser, struct report_reader *reader, struct tui_line *line)
{
    (void)browser;
    line->cells[1].style = reader->row.node->is_run ? TUI_DIM : TUI_ACCENT;
    if (!line->cells[2].text)
        line->cells[2] = (struct tui_cell){report_cell(reader, "type"), TUI_DIM};
}

static const char *describe(struct report_reader *reader)
{
    const char *what = report_cell(reader, "name") ? report_cell(reader, "what") : NULL;

    return tui_both_texts(reader->arena,
                          net_mention(reader->net, reader->row.node->record.id, reader->arena),
                          tui_both_texts(reader->arena, what, report_cell(reader, "system")));
}

const struct tui_pane_type tui_elements_pane = {
    .name = "Elements",
    .hints = "Tab pane  Enter follow  n issue  v diagram  / filter  : command  q quit  m mark  c "
             "connect  f flip  u undo  i details  b group  ? help",
    .subtitle = subtitle,
    .columns = columns,
    .if_empty = "No elements.",
    .fill = fill,
    .adorn = adorn,
    .describe = describe,
};
