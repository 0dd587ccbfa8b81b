/* Tables as aligned text, as CSV and as JSON. */
#include "report/table.h"

#include "base/interrupt.h"
#include "base/text.h"

static void write_text(struct report *report, const struct net *net, enum report_table table,
                       const report_rows *rows)
{
    const report_columns columns = report_default_columns(table, REPORT_AS_TEXT, report->arena);
    struct report unlimited = *report;
    struct arena scratch = {0};
    string_array grid = {0};

    for (size_t i = 0; i < columns.count; i++)
        ARRAY_PUSH(report->arena, &grid, columns.items[i].name);
    for (size_t row = 0; row < rows->count && !interrupt_pending(); row++) {
        struct report_reader reader = {.net = net, .arena = &scratch, .row = rows->items[row]};

        for (size_t i = 0; i < columns.count; i++)
            ARRAY_PUSH(report->arena, &grid,
                       arena_string(report->arena, report_cell_text(&reader, &columns.items[i])));
        arena_recycle(&scratch, report->arena);
    }
    arena_finish(&scratch, report->arena);

    /* A message ends in the command that mends it, so it is never shortened. */
    unlimited.width = table == REPORT_ISSUES ? 0 : report->width;
    report_grid(&unlimited, &grid, columns.count);
    report->text = unlimited.text;
}

void report_table(struct report *report, const struct net *net, enum report_table table,
                  const report_rows *rows)
{
    if (report->as_json) {
        report_json_rows(report, net, rows);
        buffer_add_char(&report->text, '\n');
    } else if (rows->count == 0) {
        report_line(report, "No %s.", report_table_names[table]);
    } else {
        write_text(report, net, table, rows);
    }
}

static void add_csv_cell(struct buffer *out, const char *cell, bool is_number, struct arena *arena)
{
    const char *text = text_printable(arena, cell);
    const char first = text[strspn(text, " ")];
    const bool looks_like_formula = !is_number && first && strchr("=+-@", first);
    const bool needs_quotes = strpbrk(text, "\",;") != NULL;

    buffer_add_text(out, needs_quotes ? "\"" : "");
    buffer_add_text(out, looks_like_formula ? "'" : "");
    for (; *text; text++) {
        if (*text == '"')
            buffer_add_char(out, '"');
        buffer_add_char(out, *text);
    }
    buffer_add_text(out, needs_quotes ? "\"" : "");
}

void report_csv(struct report *report, const struct net *net, enum report_table table,
                const report_rows *rows)
{
    const report_columns columns = report_default_columns(table, REPORT_AS_CSV, report->arena);
    struct arena scratch = {0};

    buffer_add_text(&report->text, "\xEF\xBB\xBF");
    for (size_t i = 0; i < columns.count; i++)
        buffer_format(&report->text, "%s%s", i > 0 ? "," : "", columns.items[i].name);
    buffer_add_text(&report->text, "\r\n");
    for (size_t row = 0; row < rows->count && !interrupt_pending(); row++) {
        struct report_reader reader = {.net = net, .arena = &scratch, .row = rows->items[row]};

        for (size_t i = 0; i < columns.count; i++) {
            const struct report_column *column = &columns.items[i];

            buffer_add_text(&report->text, i > 0 ? "," : "");
            add_csv_cell(&report->text, report_cell_text(&reader, column),
                         column->type != REPORT_TEXT, &scratch);
        }
        buffer_add_text(&report->text, "\r\n");
        arena_recycle(&scratch, report->arena);
    }
    arena_finish(&scratch, report->arena);
}

/* To a nanometre, which hides the noise of arithmetic; adding 0 turns -0 into 0. */
static double rounded(double metres)
{
    return round(metres * 1e9) / 1e9 + 0.0;
}

static json_t *json_cell(struct report_reader *reader, const struct report_column *column)
{
    const struct report_value value = report_value_of(reader, column);

    if (!value.is_set)
        return json_null();
    switch (column->type) {
    case REPORT_INTEGER:
        return json_integer((json_int_t)value.number);
    case REPORT_NUMBER:
        return json_real(rounded(value.number));
    case REPORT_POINT:
        return json_pack("[fff]", rounded(value.point.x), rounded(value.point.y),
                         rounded(value.point.z));
    case REPORT_ID:
        return report_json_id(value.id);
    case REPORT_IDS:
        return report_json_ids(value.ids.items, value.ids.count);
    default:
        return report_json_text(value.text);
    }
}

static json_t *json_cells(const struct net *net, const struct report_row *row,
                          const report_columns *columns, struct arena *arena)
{
    struct report_reader reader = {.net = net, .arena = arena, .row = *row};
    json_t *object = json_object();

    for (size_t i = 0; i < columns->count; i++)
        object = report_put(object, columns->items[i].name, json_cell(&reader, &columns->items[i]));
    return object;
}

json_t *report_json_row(const struct net *net, const struct report_row *row, struct arena *arena)
{
    const report_columns columns =
        report_default_columns(report_table_of(row), REPORT_AS_JSON, arena);

    return json_cells(net, row, &columns, arena);
}

void report_json_rows(struct report *report, const struct net *net, const report_rows *rows)
{
    report_columns columns[REPORT_TABLE_COUNT];
    struct arena scratch = {0};

    for (enum report_table table = 0; table < REPORT_TABLE_COUNT; table++)
        columns[table] = report_default_columns(table, REPORT_AS_JSON, report->arena);
    buffer_add_char(&report->text, '[');
    for (size_t i = 0; i < rows->count && !interrupt_pending(); i++) {
        const struct report_row *row = &rows->items[i];

        buffer_add_text(&report->text, i > 0 ? ", " : "");
        report_json_part(report, json_cells(net, row, &columns[report_table_of(row)], &scratch));
        arena_recycle(&scratch, report->arena);
    }
    buffer_add_char(&report->text, ']');
    arena_finish(&scratch, report->arena);
}

void report_export_json(struct report *report, const struct report_view *view)
{
    buffer_add_text(&report->text, "{\"schema\": ");
    report_json_part(report, report_json_text(view->net->model->label));
    for (enum report_table table = 0; table < REPORT_TABLE_COUNT; table++) {
        const report_rows rows = report_rows_of(view, table, report->arena);

        buffer_format(&report->text, ", \"%s\": ", report_table_names[table]);
        report_json_rows(report, view->net, &rows);
    }
    buffer_add_text(&report->text, "}\n");
}
