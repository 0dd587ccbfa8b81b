/* The sizes that a model states in property sets and material profiles, with no look at shapes. */
#ifndef IFCPORTS_MEASURE_STATED_SIZE_H
#define IFCPORTS_MEASURE_STATED_SIZE_H

#include "measure/section.h"

/* What a port's own property sets give. This reads no record. */
struct measure_size measure_stated_port_size(const struct net_node *port);

/* What an element or its type gives. A fitting may list a size for each end. */
struct measure_sizes measure_stated_sizes(const struct net_node *element, struct arena *arena);

#endif
