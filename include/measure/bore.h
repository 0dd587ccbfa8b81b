/* The section of the duct or pipe at a mouth, without the flange or the lagging around it. */
#ifndef IFCPORTS_MEASURE_BORE_H
#define IFCPORTS_MEASURE_BORE_H

#include "shape/shape.h"

/* The narrowest of the mouths that share this one's centre, or the neck just behind that. */
struct shape_section measure_bore_at(const struct shape *shape, const struct shape_mouth *mouth,
                                     struct arena *arena);

/* Whether it is one solid with two ends, and so can have no casing. */
bool measure_is_plain_tube(const struct shape *shape);

#endif
