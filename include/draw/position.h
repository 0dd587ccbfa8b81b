/*
 * Where to draw a port or an element. Many exporters place no ports, and some place every element
 * at the world's origin, so the shape is asked wherever the ports do not tell.
 */
#ifndef IFCPORTS_DRAW_POSITION_H
#define IFCPORTS_DRAW_POSITION_H

#include "measure/shapes.h"

enum draw_certainty {
    DRAW_NOWHERE,
    DRAW_AT_ORIGIN, /* all that is known is the element's own placement */
    DRAW_EXACTLY,
};

/* Whether an element has a shape, and too few placed ports to be drawn by those. */
bool draw_needs_shape(const struct net_node *element);

/* The centre line of a segment or a bend that needs its shape. False for any other element. */
bool draw_centre_line(const struct net_node *element, struct arena *arena, struct shape_axis *axis);

/* The position of a port, or the middle of an element, in world coordinates. */
enum draw_certainty draw_position_of(const struct net_node *node, struct arena *arena,
                                     struct vector *position);

#endif
