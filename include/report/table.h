/* The six tables of a model, as text, JSON and CSV. */
#ifndef IFCPORTS_REPORT_TABLE_H
#define IFCPORTS_REPORT_TABLE_H

#include "report/column.h"
#include "report/filter.h"
#include "report/report.h"

/* The rows that the view lets through: nodes and relations by number, issues worst first. */
report_rows report_rows_of(const struct report_view *view, enum report_table table,
                           struct arena *arena);
report_rows report_rows_for(const net_nodes *nodes, struct arena *arena);

/* The table's default columns, as aligned text or as JSON, whichever the report is. */
void report_table(struct report *report, const struct net *net, enum report_table table,
                  const report_rows *rows);

/* For a spreadsheet: UTF-8 with a byte order mark, CRLF, and no text that could run as a formula.
 */
void report_csv(struct report *report, const struct net *net, enum report_table table,
                const report_rows *rows);

/* All six tables of the view as one JSON object. */
void report_export_json(struct report *report, const struct report_view *view);

/* Writes a JSON array with no line end. The rows may be of different tables. */
void report_json_rows(struct report *report, const struct net *net, const report_rows *rows);
json_t *report_json_row(const struct net *net, const struct report_row *row, struct arena *arena);

/* The names of a node's systems, with commas between them. */
const char *report_systems_text(const struct net *net, const struct net_node *node,
                                struct arena *arena);

#endif
