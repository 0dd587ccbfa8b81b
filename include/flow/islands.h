/* The connected pieces (islands) of a network. Flows and kinds play no part. */
#ifndef IFCPORTS_FLOW_ISLANDS_H
#define IFCPORTS_FLOW_ISLANDS_H

#include "net/kdtree.h"

struct flow_islands {
    net_groups groups;   /* the largest first, each by rising number */
    uint32_t *island_of; /* an element's group, by its node index; NULL where memory ran out */
};

/* By node index, a number that the elements of one island share. NULL where memory runs out. */
uint32_t *flow_island_roots(const struct net *net, struct arena *arena);

/* An element that is joined to nothing is an island by itself. */
struct flow_islands flow_islands(const struct net *net, struct arena *arena);

/* The closest pair between two islands: of open ports, else of elements. */
struct flow_gap {
    const struct net_node *from; /* NULL where nothing on one side has a position */
    const struct net_node *to;
    double distance;
};

struct flow_gap flow_gap_between(const net_nodes *from, const net_nodes *to, struct arena *arena);

#endif
