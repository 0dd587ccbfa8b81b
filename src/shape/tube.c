/*
 * A mesh has no centre line. But however a tube bends, the area of its wall is its length times
 * the perimeter of its section (the theorem of Pappus), and both of those can be measured.
 */
#include "shape/tube.h"

#include "shape/body.h"
#include "shape/ends.h"
#include "shape/line.h"
#include "shape/probe.h"

/* The part of its length by which a straight tube's ends may be out of line. */
static const double straightness = 1e-3;

/* How much of the rim of an end is an edge of this loop. */
static double rim_in(const struct shape_mesh *mesh, const struct shape_loop *loop,
                     const struct shape_mouth *end)
{
    double length = 0;

    for (size_t i = 0; i < loop->count; i++) {
        const struct vector from = shape_corner(mesh, loop, i);
        const struct vector to = shape_corner(mesh, loop, (i + 1) % loop->count);

        if (shape_is_at_end(end, from) && shape_is_at_end(end, to))
            length += vector_distance(from, to);
    }
    return length;
}

/* Two ends may be in line, though the tube goes round a beam between them. */
static bool is_straight(const struct shape *shape, const struct shape_axis *axis)
{
    enum { SAMPLES = 8 };
    const struct shape_mouth *ends = axis->ends;
    const struct vector chord = vector_subtract(ends[1].centre, ends[0].centre);
    const double size = shape_longer_side(ends[0].section);

    if (vector_length(vector_cross(chord, ends[0].normal)) > straightness * vector_length(chord))
        return false;
    if (shape_keeps_to_chord(shape->parts, &ends[0], ends[0].normal))
        return true;
    for (int i = 1; i < SAMPLES; i++) {
        if (shape_distance(shape, shape_between(ends[0].centre, ends[1].centre,
                                                (double)i / SAMPLES)) > 0.6 * size)
            return false;
    }
    return true;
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
    if (shape_has_several_solids(shape) || body->lines.count > 0 || is_straight(shape, axis))
        return axis->length;

    const struct shape_mesh mesh = shape_mesh_of(shape, arena);
    for (size_t i = 0; i < mesh.loops.count; i++) {
        const struct shape_loop *loop = &mesh.loops.items[i];

        if (loop->is_hole || shape_lies_in_end(&mesh, loop, &ends[0]) ||
            shape_lies_in_end(&mesh, loop, &ends[1]))
            continue;
        wall += vector_length(shape_loop_area(&mesh, loop));
        rims += rim_in(&mesh, loop, &ends[0]) + rim_in(&mesh, loop, &ends[1]);
    }
    return rims > 0 ? fmax(wall / (rims / 2), vector_length(chord)) : axis->length;
}
