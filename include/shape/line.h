/* Chains of points, such as the centre line of a pipe. */
#ifndef IFCPORTS_SHAPE_LINE_H
#define IFCPORTS_SHAPE_LINE_H

#include "shape/mesh.h"

enum { SHAPE_STEPS_IN_TURN = 24 }; /* a circle is read as a polygon of this many sides */

#define SHAPE_FULL_TURN 6.283185307179586

double shape_length_of(const struct vector *line, size_t count);

void shape_reverse(shape_points *line);

static inline struct vector shape_between(struct vector from, struct vector to, double fraction)
{
    return vector_add(from, vector_scale(vector_subtract(to, from), fraction));
}

#endif
