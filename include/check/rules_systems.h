/* What the rules on systems found. The rules themselves are declared in check/rule.h. */
#ifndef IFCPORTS_CHECK_RULES_SYSTEMS_H
#define IFCPORTS_CHECK_RULES_SYSTEMS_H

#include "check/rule.h"

/* The evidence of a split system. */
struct check_split {
    size_t islands;
    step_id samples[2]; /* elements from two of them */
};

#endif
