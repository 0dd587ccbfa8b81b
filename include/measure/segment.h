/* What an element's shape says of its ends. Threads may ask at once. */
#ifndef IFCPORTS_MEASURE_SEGMENT_H
#define IFCPORTS_MEASURE_SEGMENT_H

#include "measure/section.h"
#include "shape/shape.h"

/* By its class or its type's. */
bool measure_is_segment(const struct net_node *node);

/*
 * The mouth of the element's shape at which a port lies; the widest, of concentric ones. Or NULL.
 */
const struct shape_mouth *measure_mouth_at(const struct net_node *port, struct arena *arena);

/* Whether a segment's port is at one of its ends, and not a tap on its side. */
bool measure_is_segment_end(const struct net_node *port, struct arena *arena);

/* As shape_axis_of, but a box is turned the way that it runs: see measure/box_run.h. */
bool measure_centre_line(const struct net_node *segment, struct arena *arena,
                         struct shape_axis *run);

/* A segment's size by its shape, whatever its properties say; 0 where it has none. */
struct measure_size measure_measured_size(const struct net_node *segment, struct arena *arena);

/* The bores at the two ends of a segment's or a fitting's shape; none where those are a guess. */
struct measure_sizes measure_sizes_of_shape(const struct net_node *element, struct arena *arena);

/* The segment with no ports of its own that realizes this port's joint, or NULL. */
const struct net_node *measure_segment_on(const struct net_node *port);

#endif
