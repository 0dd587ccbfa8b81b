/* The outline of an element's body, for pictures that are fine enough to show more than a line. */
#ifndef IFCPORTS_DRAW_OUTLINE_H
#define IFCPORTS_DRAW_OUTLINE_H

#include "draw/camera.h"
#include "shape/mesh.h"

typedef ARRAY(shape_points) draw_outlines;

/*
 * A convex outline around each solid of its shape, as the viewport sees it, in dots. There are
 * none where it has no shape, or where a convex one would mislead, as for a winding pipe.
 */
draw_outlines draw_outlines_of(const struct net_node *element, const struct draw_viewport *viewport,
                               struct arena *arena);

#endif
