/* What the rules on systems found. Most are declared in check/rule.h. */
#ifndef IFCPORTS_CHECK_RULES_SYSTEMS_H
#define IFCPORTS_CHECK_RULES_SYSTEMS_H

#include "check/rule.h"

/* The evidence of a split system. */
struct check_split {
    size_t islands;
    step_id samples[2]; /* elements from two of them */
};

/* It has no test: --baseline reports it, with a mention of the plant as the evidence. */
extern const struct check_rule check_lost_plant;

#endif
