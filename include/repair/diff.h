/* How the networks of two revisions differ. Records are matched by their keys, as in a script. */
#ifndef IFCPORTS_REPAIR_DIFF_H
#define IFCPORTS_REPAIR_DIFF_H

#include "check/check.h"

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
    net_connection_array
        flows; /* ports whose flow differs: `near` in the first, `far` in the second */
};

struct repair_difference repair_diff(struct repair_revision first, struct repair_revision second,
                                     struct arena *arena);

#endif
