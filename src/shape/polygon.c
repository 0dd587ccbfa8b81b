#include "shape/polygon.h"

static int compare_points(const void *a, const void *b)
{
    const struct vector *first = a;
    const struct vector *second = b;

    return first->x != second->x ? COMPARE(first->x, second->x) : COMPARE(first->y, second->y);
}

/* Twice the area of the triangle; its sign says which way the path a, b, c turns. */
static double turn(struct vector a, struct vector b, struct vector c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/*
 * Andrew's monotone chain: it goes through the points from left to right and back, and drops each
 * corner at which the outline would turn inwards.
 */
shape_points shape_convex_hull(shape_points *points, double slack, struct arena *arena)
{
    shape_points hull = {0};

    ARRAY_SORT(points, compare_points);
    if (points->count < 3 || !ARRAY_RESERVE(arena, &hull, 2 * points->count) || !hull.items)
        return hull;
    for (int is_back = 0; is_back < 2; is_back++) {
        const size_t start = hull.count;

        for (size_t i = 0; i < points->count; i++) {
            const struct vector next = points->items[is_back ? points->count - 1 - i : i];

            while (hull.count >= start + 2 &&
                   turn(hull.items[hull.count - 2], hull.items[hull.count - 1], next) <= slack)
                hull.count--;
            hull.items[hull.count++] = next;
        }
        hull.count--; /* the other half starts there */
    }
    return hull;
}
