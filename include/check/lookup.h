/*
 * Finds the issues about one record without running the rules again, or looking through every
 * issue. A script of thousands of `waive` lines asks this once for each line.
 */
#ifndef IFCPORTS_CHECK_LOOKUP_H
#define IFCPORTS_CHECK_LOOKUP_H

#include "check/check.h"

struct check_found {
    check_issue_array open;
    size_t waived; /* how many more there are, which the waivers hide */
};

/*
 * Makes `result` ready for check_issues_about. It must come from this graph. False if it is too
 * old, because the graph changed or a waiver was taken back: call check_update, and then this
 * again.
 */
bool check_prepare_lookup(struct check_result *result, const struct net *net, double tolerance,
                          const struct check_waiver *waivers);

/* The issues of a rule that concern a record, in the sense of check_concerns. */
struct check_found check_issues_about(const struct check_result *result, const struct net *net,
                                      const struct check_rule *rule, step_id id,
                                      struct arena *arena);

#endif
