#include "shape/ends.h"

#include "shape/body.h"
#include "shape/line.h"
#include "shape/mouth.h"

enum {
    MOST_MOUTHS = 200, /* a shape with more is no length of duct or pipe */
    STEPS_IN_BEND = 48,
};

/* The cosine above which an end faces along the line: that of 8 degrees. */
static const double square_on = 0.99;

bool shape_are_in_line(const struct shape_mouth *a, const struct shape_mouth *b)
{
    const struct vector span = vector_subtract(b->centre, a->centre);
    const double length = vector_length(span);

    return vector_dot(span, b->normal) > square_on * length &&
           vector_dot(span, a->normal) < -square_on * length;
}

static double area_of(const struct shape_mouth *mouth)
{
    return mouth->section.width * mouth->section.height;
}

/* How likely two mouths are the ends, the least likely first. */
enum rank { UNLIKE, OF_ONE_SIZE, IN_LINE, BOTH_ROUND };

static enum rank rank_as_ends(const struct shape_mouth *a, const struct shape_mouth *b)
{
    if (area_of(a) > 2 * area_of(b) || area_of(b) > 2 * area_of(a))
        return UNLIKE;
    if (a->section.is_round && b->section.is_round)
        return BOTH_ROUND;
    return shape_are_in_line(a, b) ? IN_LINE : OF_ONE_SIZE;
}

/* Of the likeliest pairs, takes the two that are farthest apart. */
static bool choose_ends(const struct shape_mouth *mouths, size_t count, struct shape_axis *axis)
{
    double longest = 0;
    enum rank best = count == 2 ? UNLIKE : OF_ONE_SIZE;

    for (size_t i = 0; count <= MOST_MOUTHS && i < count; i++) {
        for (size_t j = i + 1; j < count; j++) {
            const struct shape_mouth *a = &mouths[i];
            const struct shape_mouth *b = &mouths[j];
            const double length = vector_distance(a->centre, b->centre);
            const enum rank rank = rank_as_ends(a, b);

            if (length > 1e-6 && (rank > best || (rank == best && length > longest))) {
                best = rank;
                longest = length;
                axis->ends[0] = *a;
                axis->ends[1] = *b;
            }
        }
    }
    /* The sides of a box that is much longer than wide are too narrow to be mouths. */
    axis->is_sure = best == BOTH_ROUND || count == 2;
    return longest > 0;
}

/* The arc that leaves one end and arrives at the other, each square on. False if there is none. */
static bool add_bend(const struct shape_mouth ends[2], struct arena *arena, shape_points *line)
{
    const struct vector span = vector_subtract(ends[1].centre, ends[0].centre);
    const struct vector start = vector_scale(ends[0].normal, -1);
    const double chord = vector_length(span);
    const double cosine = vector_dot(span, start) / chord;
    const struct vector arrival = vector_subtract(vector_scale(span, 2 * cosine / chord), start);
    struct vector inwards = vector_subtract(span, vector_scale(start, cosine * chord));

    if (vector_dot(arrival, ends[1].normal) < square_on || cosine < -0.1 ||
        !vector_normalize(&inwards))
        return false;
    const double turn = 2 * acos(fmin(cosine, 1));
    const double radius = chord / 2 / sin(turn / 2);
    for (int i = 1; turn > 0.01 && i < STEPS_IN_BEND; i++) {
        const double angle = turn * i / STEPS_IN_BEND;

        ARRAY_PUSH(arena, line,
                   vector_add(ends[0].centre,
                              vector_add(vector_scale(start, radius * sin(angle)),
                                         vector_scale(inwards, radius * (1 - cos(angle))))));
    }
    return true;
}

void shape_set_line(struct shape_axis *axis, const shape_points *line)
{
    axis->line = line->items;
    axis->line_count = line->count;
    axis->length = shape_length_of(line->items, line->count);
}

bool shape_join_ends(struct shape_axis *axis, struct arena *arena)
{
    shape_points line = {0};

    ARRAY_PUSH(arena, &line, axis->ends[0].centre);
    if (!shape_are_in_line(&axis->ends[0], &axis->ends[1]) && !add_bend(axis->ends, arena, &line))
        axis->is_sure = false;
    ARRAY_PUSH(arena, &line, axis->ends[1].centre);
    shape_set_line(axis, &line);
    return line.count > 1;
}

bool shape_axis_among(const struct shape_mouth *mouths, size_t count, struct arena *arena,
                      struct shape_axis *axis)
{
    *axis = (struct shape_axis){0};
    return choose_ends(mouths, count, axis) && shape_join_ends(axis, arena);
}

struct shape_section shape_outline_along(const struct shape *shape, struct vector direction,
                                         struct arena *arena)
{
    shape_points points = {0};
    struct shape_mouth outline = {0};

    for (size_t i = 0; i < shape->part_count; i++) {
        const struct shape_part *part = &shape->parts[i];

        for (size_t j = 0; j < part->body->mesh.points.count; j++)
            ARRAY_PUSH(arena, &points, frame_point(&part->frame, part->body->mesh.points.items[j]));
    }
    if (points.count > 0)
        (void)shape_measure_mouth(points.items, points.count, direction, arena, &outline);
    return shape_mouth_in(&FRAME_WORLD, &outline).section;
}

bool shape_keeps_to_chord(const struct shape_part *part, const struct shape_mouth *end,
                          struct vector chord)
{
    const shape_points *points = &part->body->mesh.points;
    const double reach = hypot(end->section.width, end->section.height) / 2;

    for (size_t i = 0; i < points->count; i++) {
        const struct vector point = frame_point(&part->frame, points->items[i]);

        if (vector_length(vector_cross(vector_subtract(point, end->centre), chord)) > reach + 1e-6)
            return false;
    }
    return true;
}

static bool fits_in(const struct shape_section *inner, const struct shape_section *outer)
{
    /* A circle's size is that of its corners, and any other outline's is between its sides. */
    const double rounding = inner->is_round ? 1.04 : 1.005;

    return shape_longer_side(*inner) < rounding * shape_longer_side(*outer) &&
           shape_shorter_side(*inner) < rounding * shape_shorter_side(*outer);
}

void shape_square_ends(const struct shape *shape, struct arena *arena, struct shape_axis *axis)
{
    static const double square = 0.9999;
    struct shape_mouth *ends = axis->ends;
    struct vector chord = vector_subtract(ends[1].centre, ends[0].centre);
    shape_points line = {0};

    if (!vector_normalize(&chord) ||
        fmin(-vector_dot(chord, ends[0].normal), vector_dot(chord, ends[1].normal)) > square ||
        !shape_keeps_to_chord(shape->parts, &ends[0], chord))
        return;
    const struct shape_section section = shape_outline_along(shape, chord, arena);

    /* An offset has parallel ends, and those are of its nominal size. */
    if (!fits_in(&section, &ends[0].section) || !fits_in(&section, &ends[1].section) ||
        (vector_dot(ends[0].normal, ends[1].normal) < -square &&
         (ends[0].section.is_round || !section.is_round)))
        return;
    for (size_t i = 0; i < 2; i++) {
        ends[i].section = section;
        ARRAY_PUSH(arena, &line, ends[i].centre);
    }
    if (line.count == 2)
        shape_set_line(axis, &line);
    axis->is_outlined = true;
    axis->is_sure |= shape->mouth_count == 2 || section.is_round;
}

bool shape_is_at_end(const struct shape_mouth *end, struct vector corner)
{
    static const double flatness = 0.0005; /* in metres */
    const struct vector offset = vector_subtract(corner, end->centre);

    return fabs(vector_dot(offset, end->normal)) < flatness &&
           vector_length(offset) < end->section.width + end->section.height;
}

bool shape_lies_in_end(const struct shape_mesh *mesh, const struct shape_loop *loop,
                       const struct shape_mouth *end)
{
    for (size_t i = 0; i < loop->count; i++) {
        if (!shape_is_at_end(end, shape_corner(mesh, loop, i)))
            return false;
    }
    return true;
}
