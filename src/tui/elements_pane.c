/* The Elements pane: all that the filter or the walk lets through, sorted and grouped. */
#include "base/ascii.h"

#include "base/text.h"
#include "flow/islands.h"
#include "net/label.h"
#include "query/columns.h"
#include "query/sort.h"
#include "tui/cells.h"
#include "tui/columns.h"
#include "tui/list.h"

/* A walk's result keeps its order: a path reads from one end to the other. */
static query_rows elements_in_view(const struct tui_browser *browser, struct arena *arena)
{
    const step_id_array *walk = browser->view.filter.within;
    query_rows rows = walk ? (query_rows){0} : query_rows_of(&browser->view, QUERY_ELEMENTS, arena);

    for (size_t i = 0; walk && i < walk->count; i++) {
        const struct net_node *node = net_node_of(browser->view.net, walk->items[i]);

        if (node && query_shows(&browser->view, node))
            ARRAY_PUSH(arena, &rows, (struct query_row){.node = node});
    }
    return rows;
}

/* `items` is not empty. */
static void add_group(const struct tui_browser *browser, struct tui_pane *pane, const char *title,
                      query_rows items)
{
    struct tui_group group = {title, items, CHECK_SEVERITY_COUNT, false};

    for (size_t i = 0; i < items.count; i++) {
        const enum check_severity worst = check_worst(browser->view.issues, items.items[i].node);

        group.severity = worst < group.severity ? worst : group.severity;
    }
    tui_add_group(browser, pane, group);
}

/* The elements that are an island by themselves make one last group. */
static void group_by_island(const struct tui_browser *browser, struct tui_pane *pane,
                            const query_rows *items)
{
    struct arena *arena = &pane->arena;
    const struct flow_islands islands = flow_islands(browser->view.net, arena);
    const size_t last = islands.groups.count;
    query_rows *groups = ARENA_NEW(arena, query_rows, last + 1);

    for (size_t i = 0; groups && islands.island_of && i < items->count; i++) {
        const size_t island = islands.island_of[items->items[i].node->index];

        ARRAY_PUSH(arena, &groups[islands.groups.items[island].count > 1 ? island : last],
                   items->items[i]);
    }
    for (size_t i = 0; groups && i <= last; i++) {
        if (groups[i].count > 0)
            add_group(browser, pane,
                      i < last ? arena_format(arena, "Island %zu", i + 1) : "(joined to nothing)",
                      groups[i]);
    }
}

static void group_by_column(const struct tui_browser *browser, struct tui_pane *pane,
                            query_rows *items, struct query_column *column)
{
    struct arena *arena = &pane->arena;
    const bool *starts = query_sort(&browser->view, items, &(query_columns){column, 1, 0}, arena);

    for (size_t first = 0, end = 1; starts && first < items->count; first = end++) {
        struct query_reader reader = {
            .net = browser->view.net, .arena = arena, .row = items->items[first]};
        const char *title = query_cell_text(&reader, column);

        if (ascii_equal(column->name, "room") && query_cell(&reader, "room_name"))
            title = arena_format(arena, "%s %s", title, query_cell(&reader, "room_name"));
        while (end < items->count && !starts[end])
            end++;
        add_group(browser, pane, *title ? title : arena_format(arena, "(no %s)", column->name),
                  (query_rows){items->items + first, end - first, 0});
    }
}

static void fill(struct tui_browser *browser, struct tui_pane *pane)
{
    const char *grouping = pane->arrangement.grouping;
    query_rows items = elements_in_view(browser, &pane->arena);
    struct query_column column;
    struct error error;

    tui_sort_items(&browser->view, pane, &items);
    if (grouping && ascii_equal(grouping, "island"))
        group_by_island(browser, pane, &items);
    else if (grouping &&
             tui_find_column(&browser->view, pane->type, grouping, &pane->arena, &column, &error))
        group_by_column(browser, pane, &items, &column);
    else
        tui_add_items(pane, &items);
}

/* The walk, and the filter that narrows it. */
static const char *subtitle(struct tui_browser *browser)
{
    const struct session_place *place = &browser->session->place;
    struct arena *arena = &browser->scratch;
    struct buffer text = {.arena = arena};

    if (place->filter.count > 0)
        buffer_format(&text, "/%s", buffer_join(arena, &place->filter, " "));
    if (place->walk_title)
        buffer_add_item(&text, " in ", place->walk_title);
    return buffer_text(&text);
}

static void dim_runs(struct tui_browser *browser, struct query_reader *reader,
                     struct tui_cell *cell)
{
    (void)browser;
    cell->style = reader->row.node->is_run ? TUI_DIM : TUI_ACCENT;
}

/* An element with no name shows its type's. */
static void dim_types(struct tui_browser *browser, struct query_reader *reader,
                      struct tui_cell *cell)
{
    (void)browser;
    cell->style = query_cell(reader, "name") ? TUI_PLAIN : TUI_DIM;
}

static const struct tui_column columns[] = {
    {"id", {.is_right_aligned = true}, .style = TUI_DIM},
    {"what", {8, 1, TUI_USEFUL, .keeps_start = true}, .adorn = dim_runs},
    {"name", {.least = 18, .share = 3}, .names = TUI_NAMES_OWN, .adorn = dim_types},
    {"system", {14, 1, .need = TUI_EXTRA}, .style = TUI_DIM},
    {"storey", {12, 1, .need = TUI_EXTRA}, .style = TUI_DIM},
    {0},
};

static const char *describe(struct query_reader *reader)
{
    const char *what = query_cell(reader, "name") ? query_cell(reader, "what") : NULL;

    return tui_both_texts(reader->arena,
                          net_mention(reader->net, reader->row.node->record.id, reader->arena),
                          tui_both_texts(reader->arena, what, query_cell(reader, "system")));
}

const struct tui_pane_type tui_elements_pane = {
    .name = "Elements",
    .hints =
        "next-pane pane  maximize wide  overview overview  next-diagram diagram  filter filter  "
        "close close  command command  follow follow  next-issue issue  serves serves  feeds feeds "
        " tag tag  mark mark  connect connect  sort sort  columns columns  group group  help help",
    .subtitle = subtitle,
    .table = QUERY_ELEMENTS,
    .columns = columns,
    .narrow_columns = "id,what,name,system,storey",
    .wide_columns = "id,what,name,size,length,room,room_name,system,storey",
    .if_empty = "No elements.",
    .fill = fill,
    .describe = describe,
};
