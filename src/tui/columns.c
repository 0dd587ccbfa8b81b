#include "tui/columns.h"

#include "base/ascii.h"
#include "base/pairs.h"
#include "base/text.h"
#include "base/words.h"
#include "query/choose.h"
#include "query/sort.h"
#include "tui/names.h"

#include <string.h>

/* From this width on a pane shows more by default. */
enum { WIDE_PANE = 76 };

const struct tui_column *tui_form_of(const struct tui_pane_type *type, const char *name)
{
    for (const struct tui_column *form = type->columns; form->name; form++) {
        if (ascii_equal(form->name, name))
            return form;
    }
    return NULL;
}

bool tui_find_column(const struct query_view *view, const struct tui_pane_type *type,
                     const char *name, struct arena *arena, struct query_column *column,
                     struct error *error)
{
    const struct tui_column *form = tui_form_of(type, name);

    if (form && form->names) {
        *column = (struct query_column){.name = form->name,
                                        .tables = 1U << type->table,
                                        .type = QUERY_TEXT,
                                        .get = tui_get_name,
                                        .argument = (int)form->names,
                                        .key = arena_format(arena, "short %s", form->name)};
        return true;
    }
    if (!query_column_find(view, &type->table, 1, form ? text_or(form->source, name) : name, arena,
                           column, error))
        return false;
    column->name = arena_string(arena, name);
    return true;
}

const char *tui_column_names(const struct tui_pane *pane)
{
    return text_or(pane->arrangement.columns, pane->box.width >= WIDE_PANE
                                                  ? pane->type->wide_columns
                                                  : pane->type->narrow_columns);
}

void tui_prepare_columns(const struct query_view *view, struct tui_pane *pane)
{
    struct arena *arena = &pane->column_arena;
    struct query_column column;
    struct error error;

    if (pane->columns_for == tui_column_names(pane))
        return;
    arena_free(arena);
    pane->columns = (query_columns){0};
    pane->columns_for = tui_column_names(pane);
    const string_array names = words_split_at(arena, pane->columns_for, ',');
    for (size_t i = 0; i < names.count && i < TUI_MOST_COLUMNS; i++) {
        if (tui_find_column(view, pane->type, names.items[i], arena, &column, &error))
            ARRAY_PUSH(arena, &pane->columns, column);
    }
}

/* Sorts the elements by name, and gives each its place from 1 in `ranks`, which goes by node index.
 */
static bool rank_elements(const struct query_view *view, query_rows elements, uint32_t *ranks,
                          struct arena *arena)
{
    struct query_column label = {.name = "label",
                                 .type = QUERY_TEXT,
                                 .get = tui_get_name,
                                 .argument = TUI_NAMES_PORT,
                                 .key = "short label"};

    if (arena->failed || !query_sort(view, &elements, &(query_columns){&label, 1, 0}, arena))
        return false;
    for (size_t i = 0; i < elements.count; i++)
        ranks[elements.items[i].node->index] = (uint32_t)i + 1;
    return true;
}

/*
 * Sorts by a column such as `partner`. Many rows name the same element, so each element's name is
 * read and sorted once, and the rows then go by its rank and the port's number. Fetching the nodes
 * takes most of the time, so that is done once too: a key holds the element's index until the ranks
 * are known.
 */
static const struct query_row *sorted_by_names(const struct query_view *view,
                                               const query_rows *items, enum tui_naming naming,
                                               bool is_reversed, struct arena *arena)
{
    const uint64_t nothing = UINT64_MAX; /* a row that names nothing comes last either way */
    uint32_t *ranks = ARENA_NEW(arena, uint32_t, view->net->nodes.count);
    struct query_row *sorted = ARENA_NEW(arena, struct query_row, items->count);
    pair_array order = {ARENA_NEW(arena, struct pair, items->count), items->count, 0};
    struct query_reader reader = {.net = view->net, .arena = arena};
    query_rows elements = {0};

    if (arena->failed)
        return NULL;
    for (size_t i = 0; i < items->count; i++) {
        reader.row = items->items[i];
        const struct net_node *node = tui_named_node(&reader, naming);
        const struct net_node *element = node ? net_element_or_self(node) : NULL;

        order.items[i] = (struct pair){
            node ? (uint64_t)element->index << 32 | (uint32_t)node->number : nothing, i};
        if (node && !ranks[element->index]) {
            ranks[element->index] = 1;
            ARRAY_PUSH(arena, &elements, (struct query_row){.node = element});
        }
    }
    if (!rank_elements(view, elements, ranks, arena))
        return NULL;
    for (struct pair *pair = order.items; pair < order.items + order.count; pair++) {
        if (pair->key == nothing)
            continue;
        pair->key = (uint64_t)ranks[pair->key >> 32] << 32 | (uint32_t)pair->key;
        pair->key = is_reversed ? ~pair->key : pair->key;
    }
    pairs_sort(arena, &order);
    for (size_t i = 0; i < items->count; i++)
        sorted[i] = items->items[order.items[i].value];
    return sorted;
}

/* Links stand among the connections, but share only the names with them. NULL for no order. */
static const struct query_row *sorted_by_column(const struct query_view *view,
                                                const struct tui_pane *pane, query_rows items,
                                                struct arena *arena)
{
    struct query_column column;
    struct error error;

    if (items.items[0].link ||
        !tui_find_column(view, pane->type, pane->arrangement.sorting, arena, &column, &error))
        return NULL;
    column.is_descending = pane->arrangement.is_reversed;
    return query_sort(view, &items, &(query_columns){&column, 1, 0}, arena) ? items.items : NULL;
}

void tui_sort_items(const struct query_view *view, const struct tui_pane *pane,
                    const query_rows *items)
{
    const struct tui_arrangement *arrangement = &pane->arrangement;
    struct arena arena = {0};

    if (!arrangement->sorting || items->count < 2)
        return;
    const struct tui_column *form = tui_form_of(pane->type, arrangement->sorting);
    const struct query_row *sorted =
        form && form->names > TUI_NAMES_OWN
            ? sorted_by_names(view, items, form->names, arrangement->is_reversed, &arena)
            : sorted_by_column(view, pane, *items, &arena);
    if (sorted)
        memcpy(items->items, sorted, items->count * sizeof *sorted);
    arena_free(&arena);
}
