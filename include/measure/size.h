/* The cross-section of elements and ports, in metres. Threads may ask at once. */
#ifndef IFCPORTS_MEASURE_SIZE_H
#define IFCPORTS_MEASURE_SIZE_H

#include "measure/section.h"

/*
 * Of an element or a port: from the standard property sets, else the material profile, else the
 * shape or the ports. What lies in a run has the bore of the segments beside it. A fitting whose
 * ends differ gives the largest.
 */
struct measure_size measure_size_of(const struct net_node *node, struct arena *arena);

/* "DN 20", "Ø200", "400×200", and "Ø200/Ø160" for a reducer; NULL where it is not known. */
const char *measure_size_text(const struct net_node *node, struct arena *arena);

/* The same, but an ellipse is named too, and not only given by its axes: "600×200 elliptical". */
const char *measure_size_in_full(const struct net_node *node, struct arena *arena);

/* For an element that has no size: why, or NULL where none is expected of it. */
const char *measure_why_no_size(const struct net_node *element);

#endif
