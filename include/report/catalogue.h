/* The result of `columns`, as text, CSV or JSON. */
#ifndef IFCPORTS_REPORT_CATALOGUE_H
#define IFCPORTS_REPORT_CATALOGUE_H

#include "report/filter.h"
#include "report/report.h"

/* Each column's name, what it holds, and how many rows have a value. The view must show all. */
void report_catalogue(struct report *report, const struct report_view *view,
                      enum report_table table);

#endif
