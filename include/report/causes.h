/* Saying once what many issues have in common. JSON and CSV keep one row for each issue. */
#ifndef IFCPORTS_REPORT_CAUSES_H
#define IFCPORTS_REPORT_CAUSES_H

#include "query/column.h"
#include "report/report.h"

/* "162 elements have no ports", where so many issues of the rule have one cause; else NULL. */
const char *report_shared_cause(const struct check_rule *rule, size_t count, struct arena *arena);

/* The table of issues as text, with one row for all those that share a cause. */
void report_issues_by_cause(struct report *report, const struct net *net, const query_rows *issues);

/* Where a model has elements but not one port, writes a line that says so and names `infer`. */
bool report_if_portless(struct report *report, const struct net *net);

#endif
