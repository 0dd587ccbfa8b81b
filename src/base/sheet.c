#include "base/sheet.h"

#include "base/ascii.h"
#include "base/buffer.h"
#include "base/text.h"

#include <csv.h>
#include <string.h>

static const char digits[] = "0123456789";
static const char no_break_space[] = "\u00A0";

/* libcsv is fed line by line, so that each row knows the line on which it begins. */
struct reader {
    struct csv_parser parser;
    struct arena *arena;
    const char *at;
    size_t line; /* of `at` */
    struct sheet_row row;
    size_t width; /* of the row so far, with its empty cells */
    bool has_ended;
};

static size_t blank_length(const char *text, size_t length, bool at_end)
{
    const size_t wide = strlen(no_break_space);

    if (length >= wide && memcmp(at_end ? text + length - wide : text, no_break_space, wide) == 0)
        return wide;
    return length > 0 && ascii_is_space(text[at_end ? length - 1 : 0]);
}

static const char *trim(const char *text, size_t length, struct arena *arena)
{
    for (size_t blank; (blank = blank_length(text, length, false)) > 0; length -= blank)
        text += blank;
    for (size_t blank; (blank = blank_length(text, length, true)) > 0;)
        length -= blank;
    return length > 0 ? arena_copy(arena, text, length) : "";
}

const char *sheet_trimmed(const char *text, struct arena *arena)
{
    return trim(text, strlen(text), arena);
}

static void take_cell(void *bytes, size_t length, void *context)
{
    struct reader *reader = context;
    string_array *cells = &reader->row.cells;
    const char *text = trim(bytes, length, reader->arena);

    reader->width++;
    if (!*text || cells->count > SHEET_MOST_COLUMNS)
        return;
    for (size_t i = cells->count + 1; i < reader->width && i <= SHEET_MOST_COLUMNS; i++)
        ARRAY_PUSH(reader->arena, cells, "");
    ARRAY_PUSH(reader->arena, cells, text);
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    ((struct reader *)context)->has_ended = true;
}

static size_t line_length(const char *text)
{
    const size_t length = strcspn(text, "\r\n");

    return length + (text[length] == '\r' && text[length + 1] == '\n' ? 2 : text[length] != '\0');
}

/*
 * Quoted cells are read strictly, or one stray quote would swallow the rows after it. A quote
 * within a bare cell harms nothing, and people do type 3/4" so.
 */
static bool feed(struct reader *reader, const char *text, size_t length)
{
    struct csv_parser *parser = &reader->parser;

    for (size_t done = 0;; done++) {
        done += csv_parse(parser, text + done, length - done, take_cell, end_row, reader);
        if (done == length || csv_error(parser) != CSV_EPARSE || parser->quoted)
            return done == length;
        const unsigned char options = (unsigned char)csv_get_opts(parser);
        (void)csv_set_opts(parser, 0);
        (void)csv_parse(parser, text + done, 1, take_cell, end_row, reader);
        (void)csv_set_opts(parser, options);
    }
}

static bool feed_line(struct reader *reader, struct error *error)
{
    enum { PIECE = 4096 };
    const char *end = reader->at + line_length(reader->at);
    const size_t length = strcspn(reader->at, "\r\n");
    bool is_fed = true;

    for (size_t done = 0; is_fed && done < length; done += PIECE)
        is_fed = feed(reader, reader->at + done, length - done < PIECE ? length - done : PIECE) &&
                 reader->parser.entry_pos <= SHEET_LONGEST_CELL;
    if (is_fed && feed(reader, "\n", 1) && reader->parser.entry_pos <= SHEET_LONGEST_CELL) {
        reader->at = end;
        reader->line++;
        return true;
    }
    if (csv_error(&reader->parser) == CSV_ENOMEM) {
        reader->arena->failed = true;
        return FAIL_MEMORY(error);
    }
    if (reader->parser.entry_pos > SHEET_LONGEST_CELL)
        return FAIL_AT(error, reader->row.line,
                       "a cell is longer than the limit of %d KiB; is a quote not closed?",
                       SHEET_LONGEST_CELL >> 10);
    return FAIL_AT(error, reader->row.line,
                   "text follows the closing quote of a cell; within quotes, write a quote twice");
}

/* Leaves the next row in `reader->row`. It may be empty. */
static bool read_row(struct reader *reader, struct error *error)
{
    reader->row = (struct sheet_row){.line = reader->line};
    reader->width = 0;
    reader->has_ended = false;
    while (!reader->has_ended) {
        if (!*reader->at)
            return FAIL_AT(error, reader->row.line, "a quote is not closed");
        if (!feed_line(reader, error))
            return false;
    }
    return reader->row.cells.count <= SHEET_MOST_COLUMNS ||
           FAIL_AT(error, reader->row.line, "there are more columns than the limit of %d",
                   SHEET_MOST_COLUMNS);
}

static void start(struct reader *reader, char delimiter)
{
    (void)csv_init(&reader->parser, CSV_STRICT | CSV_REPALL_NL);
    csv_set_delim(&reader->parser, (unsigned char)delimiter);
}

/* Moves the reader to the headings. Each line is tried by itself, as a title need not be CSV. */
static void find_headings(struct reader *reader, sheet_judge *judge, char *delimiter)
{
    struct arena scratch = {0};
    const char *at = reader->at;
    unsigned best = 0;
    struct error ignored;

    for (size_t line = 1; *at && line <= SHEET_MOST_TITLE_LINES + 1; line++) {
        for (const char *choice = ",;\t"; *choice; choice++) {
            struct reader trial = {.arena = &scratch, .at = at, .line = line};

            start(&trial, *choice);
            (void)read_row(&trial, &ignored);
            csv_free(&trial.parser);
            const unsigned rating = judge(&trial.row.cells, &scratch);
            if (rating > best) {
                best = rating;
                *delimiter = *choice;
                reader->at = at;
                reader->line = line;
            }
            arena_recycle(&scratch, reader->arena);
        }
        at += line_length(at);
    }
    arena_finish(&scratch, reader->arena);
}

static bool read_rows(struct reader *reader, struct sheet *sheet, struct error *error)
{
    size_t cells = 0;

    if (!read_row(reader, error))
        return false;
    sheet->headings = reader->row;
    while (*reader->at && !reader->arena->failed) {
        const struct sheet_row *row = &reader->row;

        if (!read_row(reader, error))
            return false;
        if (row->cells.count > sheet->headings.cells.count)
            return FAIL_AT(error, row->line,
                           "'%s' stands under no heading; a cell with a '%c' in it needs quotes",
                           row->cells.items[row->cells.count - 1], sheet->delimiter);
        if (row->cells.count > 0)
            ARRAY_PUSH(reader->arena, &sheet->rows, *row);
        cells += row->cells.count;
        if (sheet->rows.count > SHEET_MOST_ROWS || cells > SHEET_MOST_CELLS)
            return FAIL_AT(error, row->line, "the table is past the limit of %d rows or %d cells",
                           SHEET_MOST_ROWS, SHEET_MOST_CELLS);
    }
    return true;
}

static bool check_text(const char *text, struct error *error)
{
    if (strlen(text) > SHEET_MOST_BYTES)
        return FAIL(error, "the file is larger than the limit of %d MiB", SHEET_MOST_BYTES >> 20);
    for (size_t line = 1, length = 0; *text; text += length, line++) {
        length = line_length(text);
        if (!text_is_valid(text, length))
            return FAIL_AT(error, line,
                           "this is not UTF-8, and its letters depend on the encoding; save the "
                           "file as 'CSV UTF-8', or add an option such as encoding=windows-1252");
    }
    return true;
}

bool sheet_read(const char *text, sheet_judge *judge, struct arena *arena, struct sheet *sheet,
                struct error *error)
{
    struct reader reader = {.arena = arena, .at = text};
    bool is_read = true;

    *sheet = (struct sheet){0};
    if (!check_text(text, error))
        return false;
    find_headings(&reader, judge, &sheet->delimiter);
    if (sheet->delimiter) {
        start(&reader, sheet->delimiter);
        is_read = read_rows(&reader, sheet, error);
        csv_free(&reader.parser);
    }
    return arena->failed ? FAIL_MEMORY(error) : is_read;
}

/* The length of a mark that only ever groups thousands: a space of any width, or an apostrophe. */
static size_t group_mark_length(const char *text)
{
    static const char *const marks[] = {" ", "'", no_break_space, "\u202F", "\u2009", "\u2019"};

    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (ascii_starts_with(text, marks[i]))
            return strlen(marks[i]);
    }
    return 0;
}

/* The number at the start of a cell, as far as it is digits in groups of three. */
struct groups {
    const char *end;
    const char *first_mark; /* NULL where there is one group only */
    size_t marks;
};

static struct groups groups_of(const char *number)
{
    const size_t lead = strspn(number, digits);
    struct groups groups = {.end = number + lead};
    const char *mark = groups.end;
    const size_t length = *mark == ',' || *mark == '.' ? 1 : group_mark_length(mark);

    while (lead >= 1 && lead <= 3 && *number != '0' && length > 0 &&
           strncmp(groups.end, mark, length) == 0 && strspn(groups.end + length, digits) == 3) {
        groups.first_mark = mark;
        groups.marks++;
        groups.end += length + 3;
    }
    return groups;
}

static bool has_decimals(const struct groups *groups)
{
    return (*groups->end == ',' || *groups->end == '.') && ascii_is_digit(groups->end[1]);
}

static bool is_grouped_by_dot_or_comma(const struct groups *groups)
{
    return groups->first_mark && group_mark_length(groups->first_mark) == 0;
}

/* A spreadsheet may write a real minus sign. */
static const char *after_sign(const char *cell)
{
    return cell +
           (ascii_starts_with(cell, "\u2212") ? strlen("\u2212") : *cell == '-' || *cell == '+');
}

char sheet_decimal_mark(const char *cell)
{
    const struct groups groups = groups_of(after_sign(cell));

    if (has_decimals(&groups))
        return *groups.end;
    if (is_grouped_by_dot_or_comma(&groups) && groups.marks > 1)
        return *groups.first_mark == ',' ? '.' : ',';
    /* Nobody groups the digits before an exponent. */
    if (is_grouped_by_dot_or_comma(&groups) && ascii_upper(*groups.end) == 'E')
        return *groups.first_mark;
    return '\0';
}

const char *sheet_plain_number(const char *cell, char mark, struct arena *arena)
{
    const char *number = after_sign(cell);
    const char own = sheet_decimal_mark(cell);
    const char decimal = (char)(own ? own : mark);
    struct groups groups = groups_of(number);
    struct buffer plain = {.arena = arena};

    if (is_grouped_by_dot_or_comma(&groups) && !decimal)
        return NULL;
    if (groups.first_mark && *groups.first_mark == decimal)
        groups.end = groups.first_mark;
    buffer_add_text(&plain, number > cell && *cell != '+' ? "-" : "");
    for (const char *at = number; at < groups.end; at++)
        buffer_add(&plain, at, ascii_is_digit(*at));
    buffer_add_text(&plain, has_decimals(&groups) ? "." : "");
    buffer_add_text(&plain, groups.end + has_decimals(&groups));
    return buffer_text(&plain);
}
