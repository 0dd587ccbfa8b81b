/* Polygons in a plane. Their corners are vectors, whose z is ignored. */
#ifndef IFCPORTS_SHAPE_POLYGON_H
#define IFCPORTS_SHAPE_POLYGON_H

#include "shape/mesh.h"

/*
 * The convex hull, anticlockwise. It sorts `points`. A corner is left out where the triangle with
 * its neighbours has no more than half of `slack` for its area.
 */
shape_points shape_convex_hull(shape_points *points, double slack, struct arena *arena);

/* The values of x at which a level line crosses a polygon. The inside lies between each two. */
typedef ARRAY(double) shape_crossings;

/* Adds where the edge from `a` to `b` crosses the line at `y`, if it does, in rising order. */
static inline void shape_add_crossing(shape_crossings *crossings, struct vector a, struct vector b,
                                      double y, struct arena *arena)
{
    if ((a.y > y) == (b.y > y) || !ARRAY_RESERVE(arena, crossings, crossings->count + 1))
        return;
    const double x = a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
    size_t place = crossings->count++;

    for (; place > 0 && crossings->items[place - 1] > x; place--)
        crossings->items[place] = crossings->items[place - 1];
    crossings->items[place] = x;
}

#endif
