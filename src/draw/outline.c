#include "draw/outline.h"

#include "measure/segment.h"
#include "measure/shapes.h"
#include "shape/body.h"
#include "shape/polygon.h"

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
    shape_points hull = shape_convex_hull(points, 1e-9, arena);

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
            const struct vector dot = draw_to_dots(viewport, frame_point(&part->frame, corner));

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
