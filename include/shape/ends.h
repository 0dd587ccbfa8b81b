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

/* Whether no point lies further from the line through an end than a corner of that end does. */
bool shape_keeps_to_chord(const struct shape_part *part, const struct shape_mouth *end,
                          struct vector chord);

/* Sets its length too. */
void shape_set_line(struct shape_axis *axis, const shape_points *line);

/* Whether all corners of a loop lie in an end. */
bool shape_lies_in_end(const struct shape_mesh *mesh, const struct shape_loop *loop,
                       const struct shape_mouth *end);

bool shape_is_at_end(const struct shape_mouth *end, struct vector corner);

#endif
