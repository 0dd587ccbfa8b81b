/* Which way a box-shaped segment runs. A short duct is wider than it is long. */
#ifndef IFCPORTS_MEASURE_BOX_RUN_H
#define IFCPORTS_MEASURE_BOX_RUN_H

#include "net/graph.h"
#include "shape/shape.h"

/*
 * `run` comes as shape_axis_of guesses it, along the longest side. It gets a doubt where nothing
 * tells the ends from the sides. Threads may ask at once.
 */
void measure_turn_box(const struct net_node *segment, const struct shape *shape,
                      struct arena *arena, struct shape_axis *run);

#endif
