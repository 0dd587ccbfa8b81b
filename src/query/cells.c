#include "query/cells.h"

#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/text.h"

/* A row may take a shape to be read, so that a few are worth a thread. */
enum { SLICE_SIZE = 64 };

/* Getters work in a scratch arena. These copy what a value points to out of it. */
static const char *kept_text(const char *text, struct arena *arena)
{
    return text ? arena_string(arena, text) : NULL;
}

static void keep_texts(struct query_value *value, bool folds, struct arena *arena)
{
    value->folded =
        folds && value->text ? text_fold(arena, value->text) : kept_text(value->folded, arena);
    value->text = kept_text(value->text, arena);
    value->alias = kept_text(value->alias, arena);
    value->doubt = kept_text(value->doubt, arena);
}

static struct query_value kept(struct query_value value, bool folds, struct arena *arena)
{
    struct query_value *items =
        value.count > 0 ? ARENA_NEW(arena, struct query_value, value.count) : NULL;

    value.count = items ? value.count : 0;
    for (size_t i = 0; i < value.count; i++) {
        items[i] = value.items[i];
        keep_texts(&items[i], folds, arena);
    }
    value.items = items;
    keep_texts(&value, folds, arena);
    return value;
}

struct reading {
    const struct net *net;
    const query_columns *columns;
    const query_rows *rows;
    bool folds;
    struct query_value *values;
};

static void read_slice(void *context, struct parallel_slice slice)
{
    const struct reading *reading = context;
    const size_t width = reading->columns->count;
    struct arena scratch = {0};
    struct query_reader reader = {.net = reading->net, .arena = &scratch};

    for (size_t row = slice.begin; row < slice.end && !interrupt_pending(); row++) {
        reader.row = reading->rows->items[row];
        reader.is_decoded = false;
        for (size_t i = 0; i < width; i++)
            reading->values[row * width + i] = kept(
                query_value_of(&reader, &reading->columns->items[i]), reading->folds, slice.arena);
        arena_recycle(&scratch, slice.arena);
    }
    arena_finish(&scratch, slice.arena);
}

static const struct query_value *read_all(const struct net *net, const query_columns *columns,
                                          const query_rows *rows, bool folds, struct arena *arena)
{
    struct reading reading = {
        net, columns, rows, folds,
        ARENA_NEW(arena, struct query_value, rows->count * columns->count + 1)};

    if (reading.values)
        parallel_for_slices(net->threads, rows->count, SLICE_SIZE, arena, read_slice, &reading);
    return arena->failed || interrupt_pending() ? NULL : reading.values;
}

const struct query_value *query_read_rows(const struct net *net, const query_columns *columns,
                                          const query_rows *rows, struct arena *arena)
{
    return read_all(net, columns, rows, false, arena);
}

static const struct query_value *read_folded(const struct net *net, struct query_column column,
                                             const query_rows *rows, struct arena *arena)
{
    return read_all(net, &(query_columns){&column, 1, 0}, rows, true, arena);
}

const struct query_value *const *query_read_nodes(const struct net *net,
                                                  const struct query_column *column,
                                                  const net_nodes *nodes, struct arena *arena)
{
    struct query_cache *cache = query_cache_of(net, arena);

    if (!cache)
        return NULL;
    struct arena *home = cache->arena;
    const uint64_t key =
        map_key_of_sum(map_hash_text(column->key) + 2 * (uint64_t)column->argument);
    const struct query_value **cells = map_get(&cache->columns, key).pointer;
    struct arena scratch = {0};
    query_rows unread = {0};

    if (!cells)
        cells = ARENA_NEW(home, const struct query_value *, net->nodes.count + 1);
    map_set_pointer(home, &cache->columns, key, cells);
    for (size_t i = 0; cells && i < nodes->count; i++) {
        if (!cells[nodes->items[i]->index])
            ARRAY_PUSH(&scratch, &unread, (struct query_row){.node = nodes->items[i]});
    }

    const struct query_value *values = read_folded(net, *column, &unread, home);
    for (size_t i = 0; cells && values && i < unread.count; i++)
        cells[unread.items[i].node->index] = &values[i];
    arena_finish(&scratch, arena);
    arena->failed |= home->failed;
    return values && !arena->failed ? cells : NULL;
}

const struct query_value *const *query_read_column(const struct net *net,
                                                   const struct query_column *column,
                                                   const query_rows *rows, struct arena *arena)
{
    const struct query_value **cells =
        ARENA_NEW(arena, const struct query_value *, rows->count + 1);
    net_nodes nodes = {0};

    if (!cells)
        return NULL;
    if (rows->count == 0 || !rows->items[0].node || rows->items[0].other) {
        const struct query_value *values = read_folded(net, *column, rows, arena);

        for (size_t i = 0; values && i < rows->count; i++)
            cells[i] = &values[i];
        return values ? cells : NULL;
    }
    (void)ARRAY_RESERVE(arena, &nodes, rows->count);
    for (size_t i = 0; i < rows->count; i++)
        ARRAY_PUSH(arena, &nodes, rows->items[i].node);
    const struct query_value *const *by_node = query_read_nodes(net, column, &nodes, arena);
    for (size_t i = 0; by_node && i < rows->count; i++)
        cells[i] = by_node[rows->items[i].node->index];
    return by_node ? cells : NULL;
}
