/* Guesses the axis of something of which only the mouths are known. */
#ifndef IFCPORTS_SHAPE_ENDS_H
#define IFCPORTS_SHAPE_ENDS_H

#include "shape/shape.h"

/* Whether two mouths are the opposite ends of something straight. */
bool shape_are_in_line(const struct shape_mouth *a, const struct shape_mouth *b);

/* Takes the likeliest two mouths as the ends. False where no two will do. */
bool shape_axis_among(const struct shape_mouth *mouths, size_t count, struct arena *arena,
                      struct shape_axis *axis);

/* Draws the line between the axis's ends: straight, or an arc. False where memory runs out. */
bool shape_join_ends(struct shape_axis *axis, struct arena *arena);

/* The outline of a whole shape, seen along a direction of length 1. */
struct shape_section shape_outline_along(const struct shape *shape, struct vector direction,
                                         struct arena *arena);

/* The slanting end of a straight tube is larger than its section. This gives the axis the latter.
 */
void shape_square_ends(const struct shape *shape, struct arena *arena, struct shape_axis *axis);

/* Sets its length too. */
void shape_set_line(struct shape_axis *axis, const shape_points *line);

/*
 * Whether the shape is a short box with a slanted side, seen along the axis. The slant is then more
 * likely a steep mitre, and the faces that were taken for its ends are its sides.
 */
bool shape_is_seen_askew(const struct shape *shape, const struct shape_axis *axis);

#endif
