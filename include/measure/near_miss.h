/* Ends of two files that were surely drawn to meet, but lie too far apart for a seam. */
#ifndef IFCPORTS_MEASURE_NEAR_MISS_H
#define IFCPORTS_MEASURE_NEAR_MISS_H

#include "net/graph.h"

/*
 * The open port of another file that this open port just misses, or NULL. Each of the two is the
 * other's nearest outside its own file, at most 250 mm away. They could be joined, flows aside; one
 * at least ends a run; and they do not lie side by side. Threads may ask at once.
 */
const struct net_node *measure_near_miss_of(const struct net_node *port, double tolerance,
                                            struct arena *arena);

#endif
