/* The rows of a table that a filter lets through. */
#ifndef IFCPORTS_REPORT_ROWS_H
#define IFCPORTS_REPORT_ROWS_H

#include "report/filter.h"

/* Nodes and relations by number, issues worst first. It leaves `view->row_terms` out of account. */
report_rows report_rows_of(const struct report_view *view, enum report_table table,
                           struct arena *arena);

/* The same with those terms. It adds to the view's notes, and fails as report_view_apply does. */
bool report_rows_matching(struct report_view *view, enum report_table table, struct arena *arena,
                          report_rows *rows, struct error *error);

#endif
