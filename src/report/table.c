#include "report/table.h"

#include "base/text.h"
#include "ifc/amount.h"
#include "report/csv.h"
#include "report/files.h"
#include "report/json.h"

/* Rows are read this many at a time, so that a large table is never all in memory twice. */
enum { BATCH_SIZE = 4096 };

enum query_form report_form_of(const struct report *report)
{
    if (report->as_json)
        return QUERY_AS_JSON;
    return report->as_csv ? QUERY_AS_CSV : QUERY_AS_TEXT;
}

/* Of any value but a list. */
static json_t *json_item(const struct net *net, const struct query_value *value)
{
    switch (value->type) {
    case QUERY_TEXT:
        return report_json_text(value->text);
    case QUERY_BOOLEAN:
        return json_boolean(value->number > 0);
    case QUERY_INTEGER:
        return json_integer((json_int_t)value->number);
    case QUERY_NUMBER: {
        /* Lengths to a nanometre, which hides the noise of arithmetic; adding 0 turns -0 into 0. */
        const double number =
            value->dimension == IFC_DIM_LENGTH ? round(value->number * 1e9) / 1e9 : value->number;

        return isfinite(number) ? json_real(number + 0.0) : json_null();
    }
    case QUERY_ID:
        return report_json_id(net, value->id);
    default:
        return json_null();
    }
}

/* Numbers are in SI units, and an empty cell is null. */
static json_t *json_value(const struct net *net, const struct query_value *value)
{
    if (value->type != QUERY_LIST)
        return json_item(net, value);
    json_t *json = json_array();
    for (size_t i = 0; i < value->count; i++)
        json = report_push(json, json_item(net, &value->items[i]));
    return json;
}

json_t *report_json_cells(const struct net *net, const query_columns *columns,
                          const struct query_value *cells, struct arena *arena)
{
    json_t *object = json_object();

    for (size_t i = 0; i < columns->count; i++)
        object = report_put(object, text_printable(arena, columns->items[i].name),
                            json_value(net, &cells[i]));
    return object;
}

json_t *report_json_row(const struct net *net, const struct query_row *row, struct arena *arena)
{
    const query_columns columns =
        query_default_columns(net, query_table_of(row), QUERY_AS_JSON, arena);
    struct query_reader reader = {.net = net, .arena = arena, .row = *row};
    struct query_value *cells = ARENA_NEW(arena, struct query_value, columns.count);

    for (size_t i = 0; cells && i < columns.count; i++)
        cells[i] = query_value_of(&reader, &columns.items[i]);
    return cells ? report_json_cells(net, &columns, cells, arena) : NULL;
}

struct report_writer report_writer_begin(struct report *report, const struct net *net,
                                         enum query_form form, const query_columns *columns)
{
    struct report_writer writer = {.report = report, .net = net, .form = form, .columns = *columns};

    for (size_t i = 0; i < columns->count; i++)
        ARRAY_PUSH(report->arena, &writer.grid, columns->items[i].name);
    if (form == QUERY_AS_JSON)
        buffer_add_char(&report->text, '[');
    else if (form == QUERY_AS_CSV)
        report_csv_begin(report, writer.grid.items, writer.grid.count);
    return writer;
}

static const char *shown_text(const struct report_writer *writer, const struct query_column *column,
                              const struct query_value *value, struct arena *arena)
{
    const char *text = query_value_text(writer->net, value, arena);
    const bool has_unit = value->type == QUERY_NUMBER || value->type == QUERY_LIST ||
                          strcmp(column->key, "size") == 0;

    return writer->report->is_ascii && has_unit ? ifc_units_in_ascii(text, arena) : text;
}

void report_writer_add(struct report_writer *writer, const struct query_value *cells,
                       struct arena *scratch)
{
    struct report *report = writer->report;
    const query_columns *columns = &writer->columns;

    for (size_t i = 0; i < columns->count; i++) {
        if (cells[i].doubt)
            report_note(report, "%s", cells[i].doubt);
        if (writer->form == QUERY_AS_TEXT)
            ARRAY_PUSH(report->arena, &writer->grid,
                       arena_string(report->arena,
                                    shown_text(writer, &columns->items[i], &cells[i], scratch)));
    }
    if (writer->form == QUERY_AS_JSON) {
        buffer_add_text(&report->text, writer->written++ > 0 ? ", " : "");
        report_json_part(report, report_json_cells(writer->net, columns, cells, scratch));
    } else if (writer->form == QUERY_AS_CSV) {
        report_csv_row(report, writer->net, cells, columns->count);
    }
}

void report_writer_end(struct report_writer *writer)
{
    if (writer->form == QUERY_AS_JSON)
        buffer_add_text(&writer->report->text, "]\n");
    else if (writer->form == QUERY_AS_TEXT)
        report_grid(writer->report, &writer->grid, writer->columns.count);
}

static void write_rows(struct report_writer *writer, const query_rows *rows)
{
    const query_columns *columns = &writer->columns;
    struct arena scratch = {0};

    for (size_t first = 0; first < rows->count; first += BATCH_SIZE) {
        const size_t left = rows->count - first;
        const query_rows batch = {rows->items + first, left < BATCH_SIZE ? left : BATCH_SIZE, 0};
        const struct query_value *cells = query_read_rows(writer->net, columns, &batch, &scratch);

        if (!cells)
            break;
        for (size_t i = 0; i < batch.count; i++)
            report_writer_add(writer, &cells[i * columns->count], &scratch);
        arena_recycle(&scratch, writer->report->arena);
    }
    arena_finish(&scratch, writer->report->arena);
}

void report_columns_of(struct report *report, const struct net *net, enum query_table table,
                       const query_columns *columns, const query_rows *rows)
{
    struct report_writer writer = report_writer_begin(report, net, report_form_of(report), columns);
    const size_t width = report->width;

    write_rows(&writer, rows);

    /* A message ends in the command that mends it, so it is never shortened. */
    report->width = table == QUERY_ISSUES ? 0 : width;
    if (rows->count == 0 && writer.form == QUERY_AS_TEXT)
        report_line(report, "No %s.", query_table_names[table]);
    else
        report_writer_end(&writer);
    report->width = width;
}

void report_table(struct report *report, const struct net *net, enum query_table table,
                  const query_rows *rows)
{
    const query_columns columns =
        query_default_columns(net, table, report_form_of(report), report->arena);

    report_columns_of(report, net, table, &columns, rows);
}

static struct query_value get_label(struct query_reader *reader)
{
    return query_text(reader->column->prepared);
}

void report_csv_labelled(struct report *report, const struct net *net, enum query_table table,
                         const char *heading, const char *text, const query_rows *rows)
{
    const query_columns defaults = query_default_columns(net, table, QUERY_AS_CSV, report->arena);
    query_columns columns = {0};

    ARRAY_PUSH(report->arena, &columns,
               (struct query_column){.name = heading, .get = get_label, .prepared = text});
    for (size_t i = 0; i < defaults.count && columns.count > 0; i++) {
        if (strcmp(defaults.items[i].name, heading) == 0)
            columns.items[0] = defaults.items[i];
        else
            ARRAY_PUSH(report->arena, &columns, defaults.items[i]);
    }
    report_columns_of(report, net, table, &columns, rows);
}

void report_csv_parts(struct report *report, const struct net *net, const struct report_part *parts,
                      size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const query_rows rows = query_rows_for(parts[i].elements, report->arena);

        report->omits_heading = i > 0;
        report_csv_labelled(report, net, QUERY_ELEMENTS, "part", parts[i].name, &rows);
    }
    report->omits_heading = false;
}

void report_json_rows(struct report *report, const struct net *net, const query_rows *rows)
{
    struct report_writer writer =
        report_writer_begin(report, net, QUERY_AS_JSON, &(query_columns){0});

    for (size_t first = 0, end = 0; first < rows->count; first = end) {
        const enum query_table table = query_table_of(&rows->items[first]);

        writer.columns = query_default_columns(net, table, QUERY_AS_JSON, report->arena);
        while (end < rows->count && query_table_of(&rows->items[end]) == table)
            end++;
        write_rows(&writer, &(query_rows){rows->items + first, end - first, 0});
    }
    buffer_add_char(&report->text, ']');
}

void report_export_json(struct report *report, const struct query_view *view,
                        const string_array *names)
{
    buffer_add_text(&report->text, "{\"schema\": ");
    report_json_part(report, report_json_text(report_schemas(view->net, report->arena)));
    if (view->net->file_count > 1) {
        buffer_add_text(&report->text, ", \"files\": ");
        report_json_part(report, report_json_files(view->net, names, report->arena));
    }
    for (enum query_table table = 0; table < QUERY_TABLE_COUNT; table++) {
        const query_rows rows = query_rows_of(view, table, report->arena);

        buffer_format(&report->text, ", \"%s\": ", query_table_names[table]);
        report_json_rows(report, view->net, &rows);
    }
    buffer_add_text(&report->text, "}\n");
}
