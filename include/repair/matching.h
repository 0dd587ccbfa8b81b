/* Where several open ports touch, decides which of them to pair. */
#ifndef IFCPORTS_REPAIR_MATCHING_H
#define IFCPORTS_REPAIR_MATCHING_H

#include "net/graph.h"

enum { REPAIR_LARGEST_SPOT = 16 };

struct repair_pair {
    const struct net_node *a;
    const struct net_node *b;
    bool is_certain; /* every best matching has this pair, or a pair of identical ports */
};

struct repair_matching {
    struct repair_pair pairs[REPAIR_LARGEST_SPOT / 2];
    size_t count;
};

/*
 * Pairs as many ports as it can. Ties go to fitting flows, then kinds and systems, then nearness.
 * It may pair ports whose flows clash, since leaving those out would pair others wrongly.
 */
struct repair_matching repair_match(const net_nodes *spot, double within, struct arena *arena);

#endif
