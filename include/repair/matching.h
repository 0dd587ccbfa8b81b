/* Which of the open ports on one spot belong together. */
#ifndef IFCPORTS_REPAIR_MATCHING_H
#define IFCPORTS_REPAIR_MATCHING_H

#include "net/graph.h"

enum { REPAIR_LARGEST_SPOT = 16 };

struct repair_pair {
    const struct net_node *a;
    const struct net_node *b;
    bool is_certain; /* every best matching has this pair, or one that cannot be told from it */
};

struct repair_matching {
    struct repair_pair pairs[REPAIR_LARGEST_SPOT / 2];
    size_t count;
};

/*
 * A best matching: the most joints, then fitting flows, then kinds and systems, then the least
 * distance. It may hold pairs whose flows clash, for leaving those out would pair others wrongly.
 */
struct repair_matching repair_match(const net_nodes *spot, double within, struct arena *arena);

#endif
