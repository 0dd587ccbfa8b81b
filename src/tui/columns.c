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

/* By node index, the place from 1 of each node's element in the order of their names; or NULL. */
static const uint32_t *rank_elements(const struct query_view *view, const struct net_node **nodes,
                                     size_t count, struct arena *arena)
{
    struct query_column label = {.name = "label",
                                 .type = QUERY_TEXT,
                                 .get = tui_get_name,
                                 .argument = TUI_NAMES_PORT,
                                 .key = "short label"};
    uint32_t *ranks = ARENA_NEW(arena, uint32_t, view->net->nodes.count);
    query_rows elements = {0};

    for (size_t i = 0; ranks && i < count; i++) {
        const struct net_node *element = nodes[i] ? net_element_or_self(nodes[i]) : NULL;

        if (element && !ranks[element->index]) {
            ranks[element->index] = 1;
            ARRAY_PUSH(arena, &elements, (struct query_row){.node = element});
        }
    }
    if (!ranks || arena->failed ||
        !query_sort(view, &elements, &(query_columns){&label, 1, 0}, arena))
        return NULL;
    for (size_t i = 0; i < elements.count; i++)
        ranks[elements.items[i].node->index] = (uint32_t)i + 1;
    return ranks;
}

/*
 * Sorts by a column such as `partner`. Many rows name the same element, so each element's name is
 * read and sorted once, and the rows then go by its rank and the port's number.
 */
static const struct query_row *sorted_by_names(const struct query_view *view,
                                               const query_rows *items, enum tui_naming naming,
                                               bool is_reversed, struct arena *arena)
{
    const struct net_node **nodes = ARENA_NEW(arena, const struct net_node *, items->count);
    struct query_row *sorted = ARENA_NEW(arena, struct query_row, items->count);
    pair_array order = {ARENA_NEW(arena, struct pair, items->count), items->count, 0};

    if (arena->failed)
        return NULL;
    for (size_t i = 0; i < items->count; i++)
        nodes[i] = tui_named_node(
            &(struct query_reader){.net = view->net, .arena = arena, .row = items->items[i]},
            naming);
    const uint32_t *ranks = rank_elements(view, nodes, items->count, arena);
    if (!ranks)
        return NULL;
    for (size_t i = 0; i < items->count; i++) {
        const uint64_t key = nodes[i]
                                 ? (uint64_t)ranks[net_element_or_self(nodes[i])->index] << 32 |
                                       (uint32_t)nodes[i]->number
                                 : 0;

        /* A row that names nothing comes last either way. */
        order.items[i] = (struct pair){is_reversed || !nodes[i] ? ~key : key, i};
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
