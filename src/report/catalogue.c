#include "report/catalogue.h"

#include "base/text.h"
#include "query/choose.h"
#include "query/rows.h"
#include "report/json.h"

static const char *type_text(const struct query_listed_column *column)
{
    static const char *const names[] = {[QUERY_NONE] = NULL,
                                        [QUERY_TEXT] = "text",
                                        [QUERY_BOOLEAN] = "true or false",
                                        [QUERY_INTEGER] = "whole number",
                                        [QUERY_NUMBER] = "number",
                                        [QUERY_ID] = "id",
                                        [QUERY_LIST] = "list"};

    return column->dimension == IFC_DIM_NONE ? names[column->type]
                                             : ifc_dimension_noun(column->dimension);
}

static size_t count_values(const struct query_view *view, enum query_table table, const char *name,
                           const query_rows *rows, struct arena *arena)
{
    const struct query_view uncached = {.net = view->net};
    struct arena scratch = {0};
    query_columns columns = {0};
    struct error ignored;
    const struct query_value *values =
        query_columns_parse(&uncached, table, name, &scratch, &columns, &ignored)
            ? query_read_rows(view->net, &columns, rows, &scratch)
            : NULL;
    size_t count = 0;

    for (size_t i = 0; values && i < rows->count; i++)
        count += !query_value_is_empty(&values[i]);
    arena_finish(&scratch, arena);
    return count;
}

static json_t *json_column(const struct query_listed_column *column, size_t count)
{
    json_t *object = report_put(json_object(), "name", report_json_text(column->name));

    object = report_put(object, "count", json_integer((json_int_t)count));
    object = report_put(object, "type", report_json_text(type_text(column)));
    object = report_put(object, "unit",
                        report_json_text(text_or(ifc_dimension_symbol(column->dimension), NULL)));
    return report_put(object, "property", json_boolean(column->is_property));
}

void report_catalogue(struct report *report, const struct query_view *view, enum query_table table)
{
    static const char *const headings[] = {"name", "count", "type"};
    struct arena *arena = report->arena;
    const query_rows rows = query_rows_of(view, table, arena);
    const query_column_list list = query_list_columns(view, table, arena);
    json_t *array = report->as_json ? json_array() : NULL;
    string_array grid = {0};

    for (size_t i = 0; i < COUNT_OF(headings); i++)
        ARRAY_PUSH(arena, &grid, headings[i]);
    for (size_t i = 0; i < list.count; i++) {
        const struct query_listed_column *column = &list.items[i];
        const size_t count = column->is_property
                                 ? column->count
                                 : count_values(view, table, column->name, &rows, arena);

        if (report->as_json)
            array = report_push(array, json_column(column, count));
        ARRAY_PUSH(arena, &grid, column->name);
        ARRAY_PUSH(arena, &grid, arena_format(arena, "%zu", count));
        ARRAY_PUSH(arena, &grid, type_text(column));
    }
    if (report->as_json)
        report_json(report, array);
    else
        report_grid(report, &grid, COUNT_OF(headings));
}
