/* The length of a bent tube that is drawn as a mesh, as flexible ducts are. */
#ifndef IFCPORTS_SHAPE_TUBE_H
#define IFCPORTS_SHAPE_TUBE_H

#include "shape/shape.h"

/*
 * The length of a tube with this shape: that of its axis, unless only its two ends were there to go
 * by. 0 where it is in doubt.
 */
double shape_tube_length(const struct shape *shape, const struct shape_axis *axis,
                         struct arena *arena);

#endif
