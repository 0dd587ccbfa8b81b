/* The cross-section and the length of elements and ports, in metres. Threads may ask at once. */
#ifndef IFCPORTS_MEASURE_SIZE_H
#define IFCPORTS_MEASURE_SIZE_H

#include "net/graph.h"

/* Where a size or a length was found. */
enum measure_source {
    MEASURE_FROM_NOWHERE,
    MEASURE_FROM_PROPERTY,
    MEASURE_FROM_PROFILE,
    MEASURE_FROM_SHAPE,
    MEASURE_FROM_PORTS,
    MEASURE_FROM_NEIGHBOUR, /* the segment that is joined to it */
};

/* A round one has a diameter, any other a width and a height. What is not known is 0. */
struct measure_size {
    double diameter;
    double width;
    double height;
    enum measure_source source;
    bool is_dn;    /* the diameter is a pipe's nominal size, and no measurement */
    bool is_outer; /* it is the outside of the wall, and not the nominal size */
    bool is_oval;  /* a flat oval: two half circles with straight sides between them */
};

/*
 * Of an element or a port: from the standard property sets, else the material profile, else the
 * shape or the ports. A fitting whose ends differ gives the largest.
 */
struct measure_size measure_size_of(const struct net_node *node, struct arena *arena);

/* "DN 20", "Ø200", "400×200", and "Ø200/Ø160" for a reducer; NULL where it is not known. */
const char *measure_size_text(const struct net_node *node, struct arena *arena);

/* The same for one size. */
const char *measure_section_text(const struct net *net, struct measure_size size,
                                 struct arena *arena);

/* The area of that section in m², or 0. */
double measure_size_area(struct measure_size size);

struct measure_length {
    double metres;
    enum measure_source source;
    double measured; /* by its shape, where that is less than half of its Length; else 0 */
};

/* Of a segment: its Length, else from its shape, else between its ports. Other nodes have none. */
struct measure_length measure_segment_length(const struct net_node *node, struct arena *arena);

/* "from its shape" and so on. */
const char *measure_source_text(enum measure_source source);

#endif
