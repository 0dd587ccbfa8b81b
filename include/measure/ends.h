/* The elements at which a run is meant to end, with no room to serve and no joint missing. */
#ifndef IFCPORTS_MEASURE_ENDS_H
#define IFCPORTS_MEASURE_ENDS_H

#include "net/graph.h"

/* Whether an air or stack terminal is a louvre or a cowl, by its PredefinedType or its words. */
bool measure_is_louvre(const struct net_node *terminal, struct arena *arena);

/* Whether it is a safety valve, whose outlet is meant to end open. */
bool measure_is_relief(const struct net_node *element, struct arena *arena);

/* Whether an element is where a run is meant to end: a cap, a drain cock, a vent, a relief valve.
 */
bool measure_ends_run(const struct net_node *element, struct arena *arena);

#endif
