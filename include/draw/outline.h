/* The outline of an element's body, for pictures that are fine enough to show more than a line. */
#ifndef IFCPORTS_DRAW_OUTLINE_H
#define IFCPORTS_DRAW_OUTLINE_H

#include "draw/camera.h"
#include "shape/mesh.h"

/*
 * The convex outline of its shape as the viewport sees it, in dots. It has no corners where there
 * is no shape, or where a convex one would mislead, as for a winding pipe.
 */
shape_points draw_outline_of(const struct net *net, const struct net_node *element,
                             const struct draw_viewport *viewport, struct arena *arena);

#endif
