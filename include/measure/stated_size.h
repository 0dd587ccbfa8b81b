/* The sizes that a model states in property sets and material profiles, with no look at shapes. */
#ifndef IFCPORTS_MEASURE_STATED_SIZE_H
#define IFCPORTS_MEASURE_STATED_SIZE_H

#include "measure/size.h"

enum { MEASURE_MOST_SIZES = 8 };

/* The different sizes of an element's ends, the largest first. */
struct measure_sizes {
    struct measure_size items[MEASURE_MOST_SIZES];
    size_t count;
};

/* Whether they are one size, rounded differently or turned on its side. */
bool measure_sizes_agree(struct measure_size a, struct measure_size b);

/* Adds a size, unless it is unknown or already there. */
void measure_sizes_add(struct measure_sizes *sizes, struct measure_size size);

/* What a port's own property sets give. This reads no record. */
struct measure_size measure_stated_port_size(const struct net_node *port);

/* What an element or its type gives. A fitting may list a size for each end. */
struct measure_sizes measure_stated_sizes(const struct net_node *element, struct arena *arena);

#endif
