#include "query/choose.h"

#include "base/ascii.h"
#include "base/interrupt.h"
#include "base/text.h"
#include "base/words.h"
#include "measure/properties.h"
#include "measure/property_names.h"
#include "query/columns.h"
#include "query/criteria.h"
#include "query/measures.h"

/* The rows of a table that can have properties. */
static net_nodes described_nodes(const struct net *net, enum query_table table, struct arena *arena)
{
    static const enum net_category categories[QUERY_TABLE_COUNT] = {
        [QUERY_ELEMENTS] = NET_ELEMENT, [QUERY_PORTS] = NET_PORT, [QUERY_SYSTEMS] = NET_SYSTEM};

    return categories[table] == NET_OTHER ? (net_nodes){0} : net_all(net, categories[table], arena);
}

static void list_properties(const struct net *net, enum query_table table, struct arena *arena,
                            query_column_list *list)
{
    const net_nodes nodes = described_nodes(net, table, arena);
    const measure_property_names names = measure_property_names_of(&nodes, arena);

    for (size_t i = 0; i < names.count; i++) {
        const struct measure_property_name *name = &names.items[i];

        if (!query_column_named(table, name->name))
            ARRAY_PUSH(arena, list,
                       (struct query_listed_column){name->name, true, name->has_set,
                                                    query_type_of(name->type), name->dimension,
                                                    name->count});
    }
}

query_column_list query_list_columns(const struct query_view *view, enum query_table table,
                                     struct arena *arena)
{
    query_cache_trim(view->net, arena);
    struct query_cache *cache = query_cache_of(view->net, arena);
    if (!cache)
        return (query_column_list){0};
    struct arena *home = cache->arena;
    if (cache->lists[table])
        return *(const query_column_list *)cache->lists[table];

    query_column_list *list = ARENA_NEW(home, query_column_list, 1);
    for (size_t i = 0; list && i < query_builtin_column_count; i++) {
        const struct query_column *column = &query_builtin_columns[i];

        if (column->tables & 1U << table)
            ARRAY_PUSH(home, list,
                       (struct query_listed_column){.name = column->name,
                                                    .type = column->type,
                                                    .dimension = column->dimension});
    }
    if (list)
        list_properties(view->net, table, home, list);
    arena->failed |= home->failed;
    if (!list || home->failed || interrupt_pending())
        return (query_column_list){0};
    cache->lists[table] = list;
    return *list;
}

/*
 * Whether some row has a value for a property. Mostly one of the first does, so this reads ever
 * longer stretches and stops at the first value. Listing all names would decode every property.
 */
static bool is_given(const struct query_view *view, enum query_table table,
                     const struct query_column *column, struct arena *arena)
{
    enum { FIRST_STRETCH = 256 };
    const net_nodes nodes = described_nodes(view->net, table, arena);

    for (size_t first = 0, most = FIRST_STRETCH; first < nodes.count; first += most, most *= 4) {
        const size_t left = nodes.count - first;
        const net_nodes stretch = {nodes.items + first, left < most ? left : most, 0};
        const struct query_value *const *cells =
            query_read_nodes(view->net, column, &stretch, arena);

        for (size_t i = 0; cells && i < stretch.count; i++) {
            if (cells[stretch.items[i]->index]->type != QUERY_NONE)
                return true;
        }
    }
    return false;
}

/* Whether some row has the property, be it with no value. */
static bool is_listed(const struct query_view *view, enum query_table table, const char *key,
                      struct arena *arena)
{
    const query_column_list list = query_list_columns(view, table, arena);

    for (size_t i = 0; i < list.count; i++) {
        if (strcmp(text_fold(arena, list.items[i].name), key) == 0)
            return true;
    }
    return false;
}

/* A filter looks in several tables, and has keys of its own too. */
static bool refuse(const struct query_view *view, const enum query_table *tables, size_t count,
                   const char *name, struct arena *arena, struct error *error)
{
    const char *table = query_table_names[tables[0]];
    const char *key = text_fold(arena, name);
    const char *holder = NULL;
    string_array names = {0};

    for (enum query_table other = 0; other < QUERY_TABLE_COUNT; other++) {
        if (query_column_named(other, name))
            return FAIL(error, "'%s' is a column of %s, and not of %s", name,
                        query_table_names[other], table);
    }
    for (size_t i = 0; count > 1 && i < query_criterion_count; i++)
        ARRAY_PUSH(arena, &names, query_criteria[i].name);
    for (size_t i = 0; i < count; i++) {
        const query_column_list list = query_list_columns(view, tables[i], arena);

        for (size_t j = 0; j < list.count; j++) {
            ARRAY_PUSH(arena, &names, list.items[j].name);
            if (!holder && !list.items[j].has_set &&
                strstr(text_fold(arena, list.items[j].name), key))
                holder = list.items[j].name;
        }
    }
    if (interrupt_pending())
        return FAIL_INTERRUPTED(error);

    const char *nearest = text_or(text_nearest(name, &names), holder);
    if (nearest)
        return FAIL(error, "there is no column '%s'; did you mean %s%s? 'columns %s' lists them",
                    name, nearest, count > 1 ? "=" : "", table);
    return FAIL(error, "there is no column '%s'; 'columns %s' lists them", name, table);
}

bool query_column_find(const struct query_view *view, const enum query_table *tables, size_t count,
                       const char *name, struct arena *arena, struct query_column *column,
                       struct error *error)
{
    const char *key = text_fold(arena, name);

    query_cache_trim(view->net, arena);
    for (size_t i = 0; i < count; i++) {
        const struct query_column *builtin = query_column_named(tables[i], name);

        if (builtin) {
            *column = *builtin;
            column->name = name;
            column->key = builtin->name;
            column->tables = 1U << tables[i];
            column->prepared = builtin->prepare ? builtin->prepare(view->net, arena) : NULL;
            return true;
        }
    }
    *column = (struct query_column){.name = name, .get = query_get_property, .key = key};
    for (size_t i = 0; i < count && !column->tables; i++)
        column->tables = is_given(view, tables[i], column, arena) ? 1U << tables[i] : 0;
    if (!column->tables && view->filter.may_lack_properties)
        column->tables =
            1U << (tables[0] == QUERY_PORTS || tables[0] == QUERY_SYSTEMS ? tables[0]
                                                                          : QUERY_ELEMENTS);
    for (size_t i = 0; i < count && !column->tables; i++)
        column->tables = is_listed(view, tables[i], key, arena) ? 1U << tables[i] : 0;
    if (arena->failed)
        return FAIL_MEMORY(error);
    return column->tables || refuse(view, tables, count, name, arena, error);
}

bool query_columns_parse(const struct query_view *view, enum query_table table, const char *names,
                         struct arena *arena, query_columns *columns, struct error *error)
{
    const string_array parts = words_split_at(arena, names, ',');

    for (size_t i = 0; i < parts.count; i++) {
        const char *name = parts.items[i] + strspn(parts.items[i], " ");
        const bool is_descending = *name == '-';
        struct query_column column;

        if (!name[is_descending])
            return FAIL(
                error,
                "a column's name is missing in '%s'; put commas, and no spaces, between them",
                names);
        if (!query_column_find(view, &table, 1, name + is_descending, arena, &column, error))
            return false;
        column.is_descending = is_descending;
        ARRAY_PUSH(arena, columns, column);
    }
    return !arena->failed || FAIL_MEMORY(error);
}
