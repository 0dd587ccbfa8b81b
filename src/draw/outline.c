#include "draw/outline.h"

#include "measure/segment.h"
#include "measure/shapes.h"
#include "shape/body.h"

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
static shape_points convex_hull(shape_points *points, struct arena *arena)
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
                   turn(hull.items[hull.count - 2], hull.items[hull.count - 1], next) <= 1e-9)
                hull.count--;
            hull.items[hull.count++] = next;
        }
        hull.count--; /* the other half starts there */
    }
    return hull;
}

/* Corners that lie close together are parts of a curve, and most of them can go. */
static void thin_out(shape_points *hull)
{
    enum { MOST_CORNERS = 24 };
    double around = 0;
    size_t kept = 1;

    if (hull->count <= MOST_CORNERS)
        return;
    for (size_t i = 1; i < hull->count; i++)
        around += vector_distance(hull->items[i], hull->items[i - 1]);
    for (size_t i = 1; i < hull->count; i++) {
        const struct vector next = hull->items[(i + 1) % hull->count];

        if (vector_distance(next, hull->items[kept - 1]) > around / MOST_CORNERS)
            hull->items[kept++] = hull->items[i];
    }
    hull->count = kept;
}

/* Makes the points so far one outline, and starts afresh. */
static void add_outline(shape_points *points, struct arena *arena, draw_outlines *outlines)
{
    shape_points hull = convex_hull(points, arena);

    thin_out(&hull);
    if (hull.count >= 3)
        ARRAY_PUSH(arena, outlines, hull);
    points->count = 0;
}

static void add_points(const struct shape_part *part, const struct shape_solid *solid,
                       const struct draw_viewport *viewport, struct arena *arena,
                       shape_points *points)
{
    const struct shape_mesh *mesh = &part->body->mesh;

    for (size_t i = solid->first_loop; i < solid->end_loop; i++) {
        for (size_t j = 0; j < mesh->loops.items[i].count; j++) {
            const struct vector corner = shape_corner(mesh, &mesh->loops.items[i], j);
            const struct vector dot = draw_to_dots(
                viewport, vector_add(part->frame.origin, frame_turn(&part->frame, corner)));

            if (isfinite(dot.x + dot.y))
                ARRAY_PUSH(arena, points, (struct vector){dot.x, dot.y, 0});
        }
    }
}

static bool is_straight(const struct shape *shape, struct arena *arena)
{
    struct shape_axis axis;

    if (!shape_axis_of(shape, arena, &axis) || axis.line_count != 2)
        return false;
    const struct vector along = vector_subtract(axis.ends[1].centre, axis.ends[0].centre);
    return vector_dot(along, axis.ends[1].normal) > 0.99 * vector_length(along);
}

draw_outlines draw_outlines_of(const struct net_node *element, const struct draw_viewport *viewport,
                               struct arena *arena)
{
    /* Some exporters write each facet as a solid. With more than this, one outline takes in all. */
    enum { MOST_SOLIDS = 6 };
    const struct shape *shape = measure_shape_of(element->net, element->record.id, arena);
    draw_outlines outlines = {0};
    shape_points points = {0};
    size_t solids = 0;

    if (!shape || (measure_is_segment(element) && !is_straight(shape, arena)))
        return outlines;
    for (size_t i = 0; i < shape->part_count; i++)
        solids += shape->parts[i].body->solids.count;
    for (size_t i = 0; i < shape->part_count; i++) {
        const struct shape_part *part = &shape->parts[i];

        for (size_t j = 0; j < part->body->solids.count; j++) {
            add_points(part, &part->body->solids.items[j], viewport, arena, &points);
            if (solids <= MOST_SOLIDS)
                add_outline(&points, arena, &outlines);
        }
    }
    add_outline(&points, arena, &outlines);
    return outlines;
}
