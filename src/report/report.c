#include "report/report.h"

#include "base/ascii.h"
#include "base/shorten.h"
#include "base/text.h"
#include "report/csv.h"
#include "report/json.h"

enum { READING_WIDTH = 88, LABEL_WIDTH = 16, GAP = 2, NARROWEST_COLUMN = 12, MOST_COMPARED = 400 };

/* False where the report is to be text. */
static bool add_entry(struct report *report, const char *label, const char *text, bool is_indented)
{
    if (report->entries)
        ARRAY_PUSH(report->arena, report->entries,
                   (struct report_entry){text_printable(report->arena, label),
                                         text_printable(report->arena, text), is_indented});
    return report->entries != NULL;
}

void report_line(struct report *report, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const char *line = arena_vformat(report->arena, format, arguments);
    va_end(arguments);
    if (report->has_csv || add_entry(report, "", line, false))
        return;
    buffer_add_text(&report->text, text_printable(report->arena, line));
    buffer_add_char(&report->text, '\n');
}

void report_note(struct report *report, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const char *note =
        text_printable(report->arena, arena_vformat(report->arena, format, arguments));
    va_end(arguments);
    if (ascii_find(note, report->notes.items, report->notes.count) < 0)
        ARRAY_PUSH(report->arena, &report->notes, note);
}

void report_paragraph(struct report *report, size_t indent, const char *text)
{
    if (add_entry(report, "", text, true))
        return;
    const size_t width =
        report->width > 0 && report->width < READING_WIDTH ? report->width : READING_WIDTH;
    const string_array lines =
        text_wrap(report->arena, text, width > 2 * indent ? width - indent : width);

    for (size_t i = 0; i < lines.count; i++)
        report_line(report, "%*s%s", *lines.items[i] ? (int)indent : 0, "", lines.items[i]);
}

void report_field(struct report *report, const char *label, const char *value)
{
    if (text_or(value, NULL) && !add_entry(report, label, value, !*label))
        report_line(report, "%-*s %s", LABEL_WIDTH - 1, label, value);
}

void report_title(struct report *report, const char *name, const char *sort)
{
    if (!add_entry(report, name, sort, false))
        report_line(report, "%s  %s", name, sort);
}

void report_item(struct report *report, const char *label, const char *value)
{
    if (!add_entry(report, label, value, true))
        report_line(report, "  %s: %s", label, value);
}

/* A column of ids keeps its width, since a part of an id is of no use. */
static void narrow_to(size_t *widths, const char *const *headings, size_t columns, size_t room)
{
    size_t total = GAP * (columns - 1);

    for (size_t i = 0; i < columns; i++)
        total += widths[i];
    for (; room > 0 && total > room; total--) {
        size_t widest = columns;

        for (size_t i = 0; i < columns; i++) {
            if (widths[i] > (widest < columns ? widths[widest] : NARROWEST_COLUMN) &&
                strcmp(headings[i], "id") != 0)
                widest = i;
        }
        if (widest == columns)
            break;
        widths[widest]--;
    }
}

static void fit_column(const struct report *report, const string_array *cells, size_t column,
                       size_t columns, size_t width)
{
    const char *ellipsis = draw_symbols(report->is_ascii)->ellipsis;
    string_array names = {0};

    for (size_t first = column; first < cells->count; first += MOST_COMPARED * columns) {
        names.count = 0;
        for (size_t i = first; i < cells->count && names.count < MOST_COMPARED; i += columns)
            ARRAY_PUSH(report->arena, &names, cells->items[i]);
        shorten_distinct(report->arena, &names, NULL, width, ellipsis);
        for (size_t i = 0; i < names.count; i++)
            cells->items[first + i * columns] = names.items[i];
    }
}

static void write_aligned(struct report *report, const string_array *cells, size_t columns)
{
    size_t *needed = ARENA_NEW(report->arena, size_t, columns);
    size_t *widths = ARENA_NEW(report->arena, size_t, columns);
    size_t pending = 0; /* spaces are written only before text, so that no line ends in them */

    if (report->arena->failed || cells->count < columns)
        return;
    for (size_t i = 0; i < cells->count; i++) {
        cells->items[i] = text_printable(report->arena, text_or(cells->items[i], ""));
        if (text_width(cells->items[i]) > needed[i % columns])
            needed[i % columns] = text_width(cells->items[i]);
    }
    memcpy(widths, needed, columns * sizeof *widths);
    narrow_to(widths, cells->items, columns, report->width);
    for (size_t i = 0; i < columns; i++) {
        if (widths[i] < needed[i])
            fit_column(report, cells, i, columns, widths[i]);
    }
    for (size_t i = 0; i < cells->count && !report->arena->failed; i++) {
        const size_t width = text_width(cells->items[i]);

        if (width > 0) {
            buffer_repeat(&report->text, " ", pending);
            buffer_add_text(&report->text, cells->items[i]);
            pending = 0;
        }
        pending += widths[i % columns] - width + GAP;
        if (i % columns == columns - 1) {
            buffer_add_char(&report->text, '\n');
            pending = 0;
        }
    }
}

static void write_csv(struct report *report, const string_array *cells, size_t columns)
{
    struct query_value *row = ARENA_NEW(report->arena, struct query_value, columns);

    if (report->arena->failed)
        return;
    report_csv_begin(report, cells->items, columns);
    for (size_t first = columns; first < cells->count; first += columns) {
        for (size_t i = 0; i < columns; i++)
            row[i] = (struct query_value){.type = QUERY_TEXT,
                                          .text = text_or(cells->items[first + i], "")};
        report_csv_row(report, NULL, row, columns);
    }
}

void report_grid(struct report *report, const string_array *cells, size_t columns)
{
    if (report->as_csv)
        write_csv(report, cells, columns);
    else
        write_aligned(report, cells, columns);
}

void report_lines(struct report *report, const string_array *lines)
{
    if (report->as_json)
        report_json(report, report_put(json_object(), "lines", report_json_texts(lines)));
    for (size_t i = 0; !report->as_json && i < lines->count; i++)
        report_line(report, "%s", lines->items[i]);
}

void report_message(struct report *report, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const char *message = arena_vformat(report->arena, format, arguments);
    va_end(arguments);
    if (report->as_json)
        report_json(report, report_put(json_object(), "message", report_json_text(message)));
    else
        report_line(report, "%s", message);
}

const char *report_severity_letter(enum check_severity severity)
{
    static const char *const letters[] = {"E", "W", "N", " "};

    return letters[severity];
}
