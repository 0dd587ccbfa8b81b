/* The result of `columns`, as text, CSV or JSON. */
#ifndef IFCPORTS_REPORT_CATALOGUE_H
#define IFCPORTS_REPORT_CATALOGUE_H

#include "query/filter.h"
#include "report/report.h"

/* Each column's name, what it holds, and how many rows have a value. The view must show all. */
void report_catalogue(struct report *report, const struct query_view *view, enum query_table table);

#endif
