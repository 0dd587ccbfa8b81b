#include "shape/prism.h"

#include "shape/body.h"
#include "shape/ends.h"
#include "shape/mouth.h"

/* The sine of the angle within which a face or an edge lies along a direction. */
static const double along = 0.002;

bool shape_is_short_box(const struct shape_axis *axis)
{
    const struct shape_section section = axis->ends[0].section;

    return !section.is_round && !section.is_oval && axis->length <= 2 * shape_longer_side(section);
}

bool shape_could_run_along(const struct shape *shape, const struct shape_axis *axis,
                           struct arena *arena)
{
    const struct shape_section section = axis->ends[0].section;
    const struct shape_body *body = shape->parts[0].body;
    struct vector chord = vector_subtract(axis->ends[1].centre, axis->ends[0].centre);
    double ends = 0;
    double walls = 0;

    if (!shape_is_short_box(axis) || !vector_normalize(&chord))
        return true;
    /* Of several solids, the two faces of a plate are no ends. */
    if (shape_has_several_solids(shape))
        return 12 * axis->length > shape_longer_side(section);
    if (body->lines.count > 0)
        return true;
    /* Nor are those of a strip of sheet, as which a tray may be drawn. */
    if (shape_longer_side(section) > 4 * shape_shorter_side(section) &&
        12 * axis->length < shape_shorter_side(section))
        return false;

    const struct shape_mesh mesh = shape_mesh_of(shape, arena);
    for (const struct shape_loop *loop = mesh.loops.items;
         loop < mesh.loops.items + mesh.loops.count; loop++) {
        const struct vector area = shape_loop_area(&mesh, loop);
        const double sign = loop->is_hole ? -1 : 1;

        if (shape_lies_in_end(&mesh, loop, &axis->ends[0]) ||
            shape_lies_in_end(&mesh, loop, &axis->ends[1]))
            ends += sign * fabs(vector_dot(area, chord));
        else if (fabs(vector_dot(area, chord)) <= along * vector_length(area))
            walls += sign * vector_length(area);
        else
            return false;
    }
    /* Its ends fill their rectangle, or are the edges of walls that are thin for their length. */
    return ends > 2 * 0.97 * section.width * section.height || ends < walls / 4;
}

/* Where its largest face meets the largest that is not parallel to that. */
static bool find_direction(const struct shape_mesh *mesh, struct vector *direction)
{
    struct vector first = {0};

    *direction = first;
    for (size_t i = 0; i < mesh->loops.count; i++) {
        const struct vector area = shape_loop_area(mesh, &mesh->loops.items[i]);

        first = vector_length(area) > vector_length(first) ? area : first;
    }
    for (size_t i = 0; i < mesh->loops.count; i++) {
        const struct vector edge =
            vector_cross(first, shape_loop_area(mesh, &mesh->loops.items[i]));

        *direction = vector_length(edge) > vector_length(*direction) ? edge : *direction;
    }
    return vector_normalize(direction);
}

/* A stretch along the direction. */
struct range {
    double low;
    double high;
};

static void widen(struct range *range, double place)
{
    *range = (struct range){fmin(range->low, place), fmax(range->high, place)};
}

/* A corner of each edge that runs for most of the length. `tips` is where they start and end. */
static shape_points long_edges(const struct shape_mesh *mesh, struct vector direction,
                               double length, struct range tips[2], struct arena *arena)
{
    shape_points corners = {0};

    for (const struct shape_loop *loop = mesh->loops.items;
         loop < mesh->loops.items + mesh->loops.count; loop++) {
        for (size_t i = 0; i < loop->count; i++) {
            const struct vector a = shape_corner(mesh, loop, i);
            const struct vector b = shape_corner(mesh, loop, (i + 1) % loop->count);
            const double places[] = {vector_dot(a, direction), vector_dot(b, direction)};

            if (fabs(places[1] - places[0]) < length / 2 ||
                vector_length(vector_cross(vector_subtract(b, a), direction)) > along * length)
                continue;
            widen(&tips[0], fmin(places[0], places[1]));
            widen(&tips[1], fmax(places[0], places[1]));
            ARRAY_PUSH(arena, &corners, a);
        }
    }
    return corners;
}

/* Whether nothing stands further out from the walls than a flange does. */
static bool keeps_to_walls(const struct shape_mesh *mesh, const struct shape_mouth *end)
{
    for (size_t i = 0; i < mesh->points.count; i++) {
        const struct vector offset = vector_subtract(mesh->points.items[i], end->centre);

        if (vector_length(vector_cross(offset, end->normal)) >
            1.25 * shape_longer_side(end->section))
            return false;
    }
    return true;
}

/* The two legs of a hairpin lie side by side, and so do its mouths. */
static bool has_mouth_aside(const struct shape *shape, const struct shape_mouth *end)
{
    for (size_t i = 0; i < shape->mouth_count; i++) {
        const struct shape_mouth *mouth = &shape->mouths[i];
        const struct vector offset = vector_subtract(mouth->centre, end->centre);

        if (vector_length(vector_cross(mouth->normal, end->normal)) < along &&
            vector_length(vector_cross(offset, end->normal)) > shape_longer_side(end->section) / 10)
            return true;
    }
    return false;
}

bool shape_axis_of_walls(const struct shape *shape, struct arena *arena, struct shape_axis *axis)
{
    static const double square = 1e-4; /* in metres */
    const struct shape_mesh mesh = shape_mesh_of(shape, arena);
    struct range all = {INFINITY, -INFINITY};
    struct range tips[] = {all, all};
    struct vector direction;
    struct shape_mouth outline;

    if (!find_direction(&mesh, &direction))
        return false;
    for (size_t i = 0; i < mesh.points.count; i++)
        widen(&all, vector_dot(mesh.points.items[i], direction));
    const shape_points corners = long_edges(&mesh, direction, all.high - all.low, tips, arena);
    if (corners.count == 0 ||
        shape_measure_mouth(corners.items, corners.count, direction, arena, &outline) < 4 ||
        !shape_could_be_mouth(&outline) ||
        all.high - all.low < 3 * shape_longer_side(outline.section) ||
        !keeps_to_walls(&mesh, &outline) || has_mouth_aside(shape, &outline))
        return false;

    /* A mitre is measured at its middle, and a square end with its flange or socket. */
    struct shape_axis found = {.is_sure = true, .is_outlined = true, .doubt = shape->doubt};
    for (size_t i = 0; i < 2; i++) {
        const double outermost = i == 0 ? all.low : all.high;
        const bool is_mitred = tips[i].high - tips[i].low > square;
        const double place = is_mitred ? (tips[i].low + tips[i].high) / 2 : outermost;

        /* More than the walls lies at that end, and it may be a bend. */
        if (fabs(outermost - (i == 0 ? tips[i].low : tips[i].high)) >
            (is_mitred ? square : shape_longer_side(outline.section)))
            return false;
        found.ends[i] = shape_mouth_in(&FRAME_WORLD, &outline);
        found.ends[i].normal = vector_scale(direction, i == 0 ? -1 : 1);
        found.ends[i].centre = vector_add(
            outline.centre, vector_scale(direction, place - vector_dot(outline.centre, direction)));
    }
    if (!shape_join_ends(&found, arena))
        return false;
    *axis = found;
    return true;
}
