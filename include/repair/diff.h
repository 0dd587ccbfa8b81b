/* How the networks of two revisions differ. twins.h says how their records are matched. */
#ifndef IFCPORTS_REPAIR_DIFF_H
#define IFCPORTS_REPAIR_DIFF_H

#include "check/check.h"
#include "repair/twins.h"

struct repair_revision {
    const struct net *net;
    const struct check_result *issues;
};

/* What one revision has and the other lacks. The nodes are that revision's. */
struct repair_extras {
    net_nodes elements;
    net_nodes ports;
    net_connection_array connections;
    net_relations links;
    check_issue_array issues; /* errors and warnings */
};

struct repair_difference {
    struct repair_extras removed; /* only in the first */
    struct repair_extras added;   /* only in the second */
    net_connection_array flows;   /* ports whose flow differs: `near` is the first revision's */
    size_t matched_by_tag;
};

/* All but the issues. */
struct repair_difference repair_diff_networks(const struct repair_twins *twins,
                                              struct arena *arena);

struct repair_difference repair_diff(struct repair_revision first, struct repair_revision second,
                                     struct arena *arena);

/*
 * For each of the second revision's issues, notes too, that of the first which is the same or has
 * it as a part; or NULL. Look at the arena's failure before using the result.
 */
const struct check_issue *const *repair_match_issues(const struct repair_twins *twins,
                                                     const struct check_result *first,
                                                     const struct check_result *second,
                                                     struct arena *arena);

#endif
