/* Chains of points, such as the centre line of a pipe. */
#ifndef IFCPORTS_SHAPE_LINE_H
#define IFCPORTS_SHAPE_LINE_H

#include "shape/mesh.h"

enum { SHAPE_STEPS_IN_TURN = 24 }; /* a circle is read as a polygon of this many sides */

#define SHAPE_FULL_TURN (2 * M_PI)

/*
 * How many chords an arc of this angle is read as. With two at least, the direction at its ends
 * can be told from its points.
 */
int shape_steps_in_arc(double angle);

double shape_length_of(const struct vector *line, size_t count);

/* Whether three points in a row are spaced and bent like those that an arc is read as. */
bool shape_are_on_arc(struct vector a, struct vector b, struct vector c);

/* Appends the points, and with `is_curved` more along their arcs, whose chords are 0.3% short. */
void shape_add_line(shape_points *line, const shape_points *points, bool is_curved,
                    struct arena *arena);

void shape_reverse(shape_points *line);

static inline struct vector shape_between(struct vector from, struct vector to, double fraction)
{
    return vector_add(from, vector_scale(vector_subtract(to, from), fraction));
}

#endif
