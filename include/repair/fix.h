/* Plans the repairs of issues that have only one right answer. */
#ifndef IFCPORTS_REPAIR_FIX_H
#define IFCPORTS_REPAIR_FIX_H

#include "check/check.h"
#include "repair/plan.h"

/* Nothing is deleted, or given a new GlobalId, unless both a rule and a subject are named.
 * The one exception is the twin of a doubled joint, for which the rule is enough. */
struct repair_request {
    const struct check_rule *rule; /* NULL for all */
    step_id subject;               /* 0 for all */
    double tolerance;
};

/* Whether there is a repair for issues of this rule. */
bool repair_can_fix(const struct check_rule *rule);

/* Gives how many issues the request matches. */
size_t repair_fix(struct repair_plan *plan, const struct net *net,
                  const struct check_result *issues, const struct repair_request *request);

#endif
