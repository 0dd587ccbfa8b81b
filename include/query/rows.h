/* The rows of a table that a filter lets through. */
#ifndef IFCPORTS_QUERY_ROWS_H
#define IFCPORTS_QUERY_ROWS_H

#include "query/filter.h"

/* Nodes and relations by number, issues worst first. It leaves `view->row_terms` out of account. */
query_rows query_rows_of(const struct query_view *view, enum query_table table,
                         struct arena *arena);

/* The same with those terms. It adds to the view's notes, and fails as query_view_apply does. */
bool query_rows_matching(struct query_view *view, enum query_table table, struct arena *arena,
                         query_rows *rows, struct error *error);

typedef ARRAY(query_rows) query_row_groups;

/* Splits rows of issues into those of each rule, which lie side by side. The groups borrow them. */
query_row_groups query_by_rule(query_rows issues, struct arena *arena);

#endif
