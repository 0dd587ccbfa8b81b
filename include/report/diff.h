/* The result of `diff`, as text or JSON. */
#ifndef IFCPORTS_REPORT_DIFF_H
#define IFCPORTS_REPORT_DIFF_H

#include "repair/diff.h"
#include "report/report.h"

/* The first net is the open model, and the second the other revision. */
void report_diff(struct report *report, const struct net *first, const struct net *second,
                 const struct repair_difference *difference);

#endif
