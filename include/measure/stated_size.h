/* The sizes and lengths that a model states, with no look at shapes. */
#ifndef IFCPORTS_MEASURE_STATED_SIZE_H
#define IFCPORTS_MEASURE_STATED_SIZE_H

#include "measure/section.h"

/* The nominal size that a port's own property sets give. This reads no record. */
struct measure_size measure_stated_port_size(const struct net_node *port);

/* The same, or else its OuterDiameter or InnerDiameter, for which records are read. */
struct measure_size measure_any_port_size(const struct net_node *port, struct arena *arena);

/*
 * Puts the size that `read` lines give in place of `sizes`, which lend a side that none gives.
 * False, and no change, where no line gives any.
 */
bool measure_read_size(const struct net_node *element, struct measure_sizes *sizes,
                       struct arena *arena);

/* What an element or its type gives. A fitting may list a size for each end. */
struct measure_sizes measure_stated_sizes(const struct net_node *element, struct arena *arena);

struct measure_stated_length {
    double metres; /* 0 for none */
    bool is_of_type;
};

/* Its Length or NominalLength: from a standard set of its own, else any other, else its type's. */
struct measure_stated_length measure_stated_length(const struct net_node *segment,
                                                   struct arena *arena);

#endif
