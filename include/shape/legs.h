/*
 * The axis of a segment that is drawn as several solids. Each solid is a leg, and the legs that
 * follow each other make the line. The others must lie along it, as lagging, a collar or a rung do.
 */
#ifndef IFCPORTS_SHAPE_LEGS_H
#define IFCPORTS_SHAPE_LEGS_H

#include "shape/body.h"

/* As shape_axis_of. */
bool shape_axis_of_legs(const struct shape *shape, struct arena *arena, struct shape_axis *axis);

/* Of one solid that has a line. */
bool shape_axis_of_sweep(const struct shape_part *part, const struct shape_solid *solid,
                         struct arena *arena, struct shape_axis *axis);

#endif
