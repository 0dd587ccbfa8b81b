/* How far terminals lie along their runs. */
#ifndef IFCPORTS_FLOW_DISTANCES_H
#define IFCPORTS_FLOW_DISTANCES_H

#include "flow/dependence.h"

/*
 * `route` is the queue of the walk under way (flow/reach.h), and begins with its starts. This gives
 * the length of the shortest run from those to each of its vertices, along the steps of one side.
 * NULL where memory runs out.
 */
double *flow_distances(const struct flow_dependence *dependence, struct flow_circuits *circuits,
                       enum flow_way side, const flow_vertex_array *route, size_t start_count,
                       struct arena *arena);

#endif
