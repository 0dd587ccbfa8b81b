/* The body of a room of which only the outline on the floor is drawn. */
#ifndef IFCPORTS_SHAPE_FOOTPRINT_H
#define IFCPORTS_SHAPE_FOOTPRINT_H

#include "shape/cache.h"

/*
 * Its FootPrint, drawn up to the level `top`. Where that is not above the floor, it is as high as
 * its IfcBoundingBox, or else 3 m. NULL where it has no FootPrint whose curves close. The shape
 * lies in `arena`.
 */
const struct shape *shape_of_footprint(struct shape_cache *cache, step_id product, double top,
                                       struct arena *arena);

#endif
