/* What is left after all repairs, by cause, each with its next step. */
#ifndef IFCPORTS_REPAIR_REMAINS_H
#define IFCPORTS_REPAIR_REMAINS_H

#include "check/check.h"
#include "repair/plan.h"

/* Adds a line to what the plan leaves for each code that has errors or warnings. */
void repair_leave_issues(struct repair_plan *plan, const struct net *net,
                         const struct check_result *issues);

/* The same for the joined ports that have no flow. `advice` is that of `orient`, or NULL. */
void repair_leave_unset_flows(struct repair_plan *plan, const struct net *net, const char *advice);

#endif
