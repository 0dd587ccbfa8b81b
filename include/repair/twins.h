/* Pairs the elements, ports and systems of two revisions of one model. */
#ifndef IFCPORTS_REPAIR_TWINS_H
#define IFCPORTS_REPAIR_TWINS_H

#include "net/graph.h"

/* One revision, and by node index the twin of each of its nodes in the other, or NULL. */
struct repair_side {
    const struct net *net;
    const struct net_node **twins;
};

struct repair_twins {
    struct repair_side first;
    struct repair_side second;
    size_t matched_by_tag; /* elements and systems whose GlobalIds differ */
};

/*
 * Goes by GlobalId; failing that by Tag (net/tags.h), and for a port by its place on its element.
 * Look at the arena's failure before using the result.
 */
struct repair_twins repair_twins_of(const struct net *first, const struct net *second,
                                    struct arena *arena);

#endif
