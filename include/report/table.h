/* The six tables of a model, as text, JSON and CSV. */
#ifndef IFCPORTS_REPORT_TABLE_H
#define IFCPORTS_REPORT_TABLE_H

#include "report/filter.h"
#include "report/report.h"

enum report_table {
    REPORT_ELEMENTS,
    REPORT_PORTS,
    REPORT_CONNECTIONS,
    REPORT_LINKS,
    REPORT_SYSTEMS,
    REPORT_ISSUES,
    REPORT_TABLE_COUNT
};

extern const char *const report_table_names[REPORT_TABLE_COUNT];

/* One of: a node; a connection, from `node` to `other`; a link; an issue. */
struct report_row {
    const struct net_node *node;
    const struct net_node *other;
    const struct net_relation *link;
    const struct check_issue *issue;
};

typedef ARRAY(struct report_row) report_rows;

/* The rows that the view lets through, in the order of the JSON. */
report_rows report_rows_of(const struct report_view *view, enum report_table table,
                           struct arena *arena);
report_rows report_rows_for(const net_nodes *nodes, struct arena *arena);

/* In the report's form. */
void report_table(struct report *report, const struct net *net, enum report_table table,
                  const report_rows *rows);

/* For a spreadsheet: UTF-8 with its mark, CRLF, and no text that could run as a formula. */
void report_csv(struct report *report, const struct net *net, enum report_table table,
                const report_rows *rows);

/* The whole view as one JSON object. */
void report_export_json(struct report *report, const struct report_view *view);

/* A JSON array with no line end, and one row of it. */
void report_json_rows(struct report *report, const struct net *net, const report_rows *rows);
json_t *report_json_row(const struct net *net, const struct report_row *row, struct arena *arena);

/* Puts the source first, where a connection has one. */
struct report_row report_along_flow(struct report_row row);

/* The names of a node's systems, with commas between them. */
const char *report_systems_text(const struct net *net, const struct net_node *node,
                                struct arena *arena);

/* The realizing elements of a link. */
net_nodes report_realizers_of(const struct net_relation *link);

#endif
