/* Measuring, moving and sifting mouths. */
#ifndef IFCPORTS_SHAPE_MOUTH_H
#define IFCPORTS_SHAPE_MOUTH_H

#include "shape/shape.h"

/*
 * The mouth that some points of one plane span. It goes by their convex hull, so their order does
 * not matter, and a tray's U counts as the rectangle around it. Gives the hull's number of corners.
 */
size_t shape_measure_mouth(const struct vector *points, size_t count, struct vector normal,
                           struct arena *arena, struct shape_mouth *mouth);

/* False for what is too small or too narrow to carry anything, such as the edge of a sheet. */
bool shape_could_be_mouth(const struct shape_mouth *mouth);

/* A mouth given in a frame, as seen from outside. The frame may scale and mirror. */
struct shape_mouth shape_mouth_in(const struct frame *frame, const struct shape_mouth *local);

/* Removes repeats, and mouths that lie against each other where two items of an element meet. */
void shape_sift_mouths(shape_mouths *mouths, struct arena *arena);

/* Half the smaller size. */
static inline double shape_mouth_radius(const struct shape_mouth *mouth)
{
    return shape_shorter_side(mouth->section) / 2;
}

/* The mouth whose centre is nearest to a point; NULL where the shape has none. */
const struct shape_mouth *shape_nearest_mouth(const struct shape *shape, struct vector point);

/* Whether a point lies straight ahead of a mouth, at any distance. */
bool shape_mouth_faces(const struct shape_mouth *mouth, struct vector point);

/* Where an axis comes closest to a point: 0 at its first end, and 1 at its last. */
double shape_share_along(const struct shape_axis *axis, struct vector point);

#endif
