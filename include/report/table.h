/* The six tables of a model, as text, JSON and CSV. */
#ifndef IFCPORTS_REPORT_TABLE_H
#define IFCPORTS_REPORT_TABLE_H

#include "query/columns.h"
#include "query/rows.h"
#include "report/report.h"

enum query_form report_form_of(const struct report *report);

/* A table that is being written. Text is gathered in `grid`, and aligned at the end. */
struct report_writer {
    struct report *report;
    const struct net *net; /* whose units the text shows */
    enum query_form form;
    query_columns columns; /* only their names and keys are read */
    size_t written;
    string_array grid;
};

/* Headings and cells from any source: begin, add one cell for each column row by row, and end. */
struct report_writer report_writer_begin(struct report *report, const struct net *net,
                                         enum query_form form, const query_columns *columns);
void report_writer_add(struct report_writer *writer, const struct query_value *cells,
                       struct arena *scratch);
void report_writer_end(struct report_writer *writer);

/* One row as an object, for a table inside other JSON. Numbers are in SI units, no value is null.
 */
json_t *report_json_cells(const struct net *net, const query_columns *columns,
                          const struct query_value *cells, struct arena *arena);

/* Those columns of the rows, as aligned text, CSV or JSON, whichever the report is. */
void report_columns_of(struct report *report, const struct net *net, enum query_table table,
                       const query_columns *columns, const query_rows *rows);

/* The same with the table's default columns. */
void report_table(struct report *report, const struct net *net, enum query_table table,
                  const query_rows *rows);

struct report_part {
    const char *name;
    const net_nodes *elements;
};

/* Several lists of elements as one CSV table, whose first column, "part", tells them apart. */
void report_csv_parts(struct report *report, const struct net *net, const struct report_part *parts,
                      size_t count);

/*
 * The default CSV columns, after one that is headed `heading` and holds `text` in every row. A
 * default column of that name takes its place.
 */
void report_csv_labelled(struct report *report, const struct net *net, enum query_table table,
                         const char *heading, const char *text, const query_rows *rows);

/* All six tables of the view as one JSON object. A building lists its files, by `names`. */
void report_export_json(struct report *report, const struct query_view *view,
                        const string_array *names);

/* Writes a JSON array with no line end. The rows may be of different tables. */
void report_json_rows(struct report *report, const struct net *net, const query_rows *rows);
json_t *report_json_row(const struct net *net, const struct query_row *row, struct arena *arena);

#endif
