/* A table as a spreadsheet saves it, read with libcsv. */
#ifndef IFCPORTS_BASE_SHEET_H
#define IFCPORTS_BASE_SHEET_H

#include "base/array.h"
#include "base/error.h"

enum {
    SHEET_MOST_BYTES = 64 << 20,
    SHEET_MOST_ROWS = 250000,
    SHEET_MOST_COLUMNS = 1000,
    SHEET_MOST_CELLS = 10000000,
    SHEET_LONGEST_CELL = 65536, /* in bytes */
    SHEET_MOST_TITLE_LINES = 100,
};

/* Cells have no blanks at their ends. Empty cells at the end of a row are left out. */
struct sheet_row {
    size_t line; /* on which it begins */
    string_array cells;
};

struct sheet {
    char delimiter;
    struct sheet_row headings;    /* it has no cells where none were found */
    ARRAY(struct sheet_row) rows; /* those that hold anything; none is wider than the headings */
};

/* How well a row would serve as the headings: 0 for not at all. */
typedef unsigned sheet_judge(const string_array *cells, struct arena *arena);

/*
 * Reads UTF-8 text. The headings are the row near the top that `judge` rates best, whether it is
 * split at commas, semicolons or tabs; what stands above is a title. An error has the line.
 */
bool sheet_read(const char *text, sheet_judge *judge, struct arena *arena, struct sheet *sheet,
                struct error *error);

/* The text without the blanks at its ends, as a cell would be. */
const char *sheet_trimmed(const char *text, struct arena *arena);

/* "" where the row ends before that column. */
static inline const char *sheet_cell(const struct sheet_row *row, size_t column)
{
    return column < row->cells.count ? row->cells.items[column] : "";
}

/*
 * The decimal mark that the number at the start of a cell shows: '.' for "1.5" and for "1,200,000".
 * It is 0 where the number has no mark, and where that could be either, as in "1,200".
 */
char sheet_decimal_mark(const char *cell);

/*
 * The cell with its number in plain form: "1.234,5 kW" gives "1234.5 kW". `mark` is the decimal
 * mark of its file; where that is 0 and the number could be read both ways, this gives NULL.
 */
const char *sheet_plain_number(const char *cell, char mark, struct arena *arena);

#endif
