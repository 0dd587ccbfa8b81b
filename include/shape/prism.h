/* Straight lengths whose mouths do not show their ends: trays, plates, flanges and mitres. */
#ifndef IFCPORTS_SHAPE_PRISM_H
#define IFCPORTS_SHAPE_PRISM_H

#include "shape/shape.h"

/*
 * Whether a flat-sided shape that is short along this axis could be a duct or a tray that runs this
 * way. If not, the faces that were taken for its ends are more likely its sides. True of any other.
 */
bool shape_could_run_along(const struct shape *shape, const struct shape_axis *axis,
                           struct arena *arena);

/* The axis of a shape that is long and straight, from its walls alone. False for any other. */
bool shape_axis_of_walls(const struct shape *shape, struct arena *arena, struct shape_axis *axis);

/* Whether it is flat-sided, and no more than twice as long as it is wide. */
bool shape_is_short_box(const struct shape_axis *axis);

#endif
