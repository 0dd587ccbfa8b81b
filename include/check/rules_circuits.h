/* The rules about whole circuits. The test of `unserved` finds the issues of all four. */
#ifndef IFCPORTS_CHECK_RULES_CIRCUITS_H
#define IFCPORTS_CHECK_RULES_CIRCUITS_H

#include "check/rule.h"

extern const struct check_rule check_unserved, check_no_return, check_short_circuit,
    check_doubled_joint;

#endif
