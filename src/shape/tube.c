/*
 * A mesh has no centre line. But however a tube bends, the area of its wall is its length times
 * the perimeter of its section (the theorem of Pappus), and both of those can be measured.
 */
#include "shape/tube.h"

#include "shape/body.h"

/* In metres: how far a corner may be from the plane of an end. */
static const double flatness = 0.0005;

/* The part of its length by which a straight tube's ends may be out of line. */
static const double straightness = 1e-3;

static bool is_at_end(const struct shape_mouth *end, struct vector corner)
{
    const struct vector offset = vector_subtract(corner, end->centre);

    return fabs(vector_dot(offset, end->normal)) < flatness &&
           vector_length(offset) < end->section.width + end->section.height;
}

static bool is_cap(const struct shape_mesh *mesh, const struct shape_loop *loop,
                   const struct shape_mouth *end)
{
    for (size_t i = 0; i < loop->count; i++) {
        if (!is_at_end(end, shape_corner(mesh, loop, i)))
            return false;
    }
    return true;
}

/* How much of the rim of an end is an edge of this loop. */
static double rim_in(const struct shape_mesh *mesh, const struct shape_loop *loop,
                     const struct shape_mouth *end)
{
    double length = 0;

    for (size_t i = 0; i < loop->count; i++) {
        const struct vector from = shape_corner(mesh, loop, i);
        const struct vector to = shape_corner(mesh, loop, (i + 1) % loop->count);

        if (is_at_end(end, from) && is_at_end(end, to))
            length += vector_distance(from, to);
    }
    return length;
}

double shape_tube_length(const struct shape *shape, const struct shape_axis *axis,
                         struct arena *arena)
{
    const struct shape_mouth *ends = axis->ends;
    const struct vector chord = vector_subtract(ends[1].centre, ends[0].centre);
    const struct shape_body *body = shape->parts[0].body;
    double wall = 0;
    double rims = 0;

    if (axis->doubt || shape->doubt)
        return 0;

    /* Where a shape is made of several solids, their faces inside it would count as wall. */
    if (shape->part_count > 1 || body->solids.count > 1 || body->lines.count > 0 ||
        vector_length(vector_cross(chord, ends[0].normal)) <= straightness * vector_length(chord))
        return axis->length;

    const struct shape_mesh mesh = shape_mesh_of(shape, arena);
    for (size_t i = 0; i < mesh.loops.count; i++) {
        const struct shape_loop *loop = &mesh.loops.items[i];

        if (loop->is_hole || is_cap(&mesh, loop, &ends[0]) || is_cap(&mesh, loop, &ends[1]))
            continue;
        wall += vector_length(shape_loop_area(&mesh, loop));
        rims += rim_in(&mesh, loop, &ends[0]) + rim_in(&mesh, loop, &ends[1]);
    }
    return rims > 0 ? fmax(wall / (rims / 2), vector_length(chord)) : axis->length;
}
