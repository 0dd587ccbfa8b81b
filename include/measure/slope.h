/* The fall of a segment. Threads may ask at once. */
#ifndef IFCPORTS_MEASURE_SLOPE_H
#define IFCPORTS_MEASURE_SLOPE_H

#include "net/graph.h"

/*
 * Its fall along its flow, divided by its length on plan; negative where it rises. False for
 * anything but a segment, for a vertical one, and where nothing tells which way it flows.
 */
bool measure_slope(const struct net_node *node, struct arena *arena, double *slope);

#endif
