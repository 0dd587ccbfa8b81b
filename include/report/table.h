/* The six tables of a model, as text, JSON and CSV. */
#ifndef IFCPORTS_REPORT_TABLE_H
#define IFCPORTS_REPORT_TABLE_H

#include "query/columns.h"
#include "query/rows.h"
#include "report/report.h"

enum query_form report_form_of(const struct report *report);

/* Those columns of the rows, as aligned text, CSV or JSON, whichever the report is. */
void report_columns_of(struct report *report, const struct net *net, enum query_table table,
                       const query_columns *columns, const query_rows *rows);

/* The same with the table's default columns. */
void query_table(struct report *report, const struct net *net, enum query_table table,
                 const query_rows *rows);

struct report_part {
    const char *name;
    const net_nodes *elements;
};

/* Several lists of elements as one CSV table, whose first column, "part", tells them apart. */
void report_csv_parts(struct report *report, const struct net *net, const struct report_part *parts,
                      size_t count);

/* The default CSV columns, after one that is headed `heading` and holds `text` in every row. */
void report_csv_labelled(struct report *report, const struct net *net, enum query_table table,
                         const char *heading, const char *text, const query_rows *rows);

/* All six tables of the view as one JSON object. */
void report_export_json(struct report *report, const struct query_view *view);

/* Writes a JSON array with no line end. The rows may be of different tables. */
void report_json_rows(struct report *report, const struct net *net, const query_rows *rows);
json_t *report_json_row(const struct net *net, const struct query_row *row, struct arena *arena);

/* As query_value_text, but in a report that is ASCII the units are too. */
const char *report_shown_text(const struct report *report, const struct net *net,
                              const struct query_column *column, const struct query_value *value,
                              struct arena *arena);

/* Numbers are in SI units, and an empty cell is null. */
json_t *report_json_value(const struct query_value *value);

#endif
