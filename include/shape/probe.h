/* Where a point or a ray lies in relation to a shape. Any number of threads may ask at once. */
#ifndef IFCPORTS_SHAPE_PROBE_H
#define IFCPORTS_SHAPE_PROBE_H

#include "shape/shape.h"

/* Whether the shape's surface encloses the point. On the surface, either answer may come. */
bool shape_contains(const struct shape *shape, struct vector point);

/* Whether a cut that the faces do not show may have taken the point out of the shape. */
bool shape_may_lack(const struct shape *shape, struct vector point);

/* From the point to the nearest face, from inside or outside; or to a shape that is only a line. */
double shape_distance(const struct shape *shape, struct vector point);

/* From the point to a chain of points. */
double shape_distance_to_line(const struct vector *line, size_t count, struct vector point);

/* How far a ray goes before it meets a face, or INFINITY. `direction` has length 1. */
double shape_ray(const struct shape *shape, struct vector start, struct vector direction);

/* False for a shape that is only a line. */
bool shape_has_faces(const struct shape *shape);

#endif
