#include "shape/shape.h"

#include "shape/body.h"
#include "shape/mouth.h"

enum {
    MOST_MOUTHS = 200, /* a shape with more is no length of duct or pipe */
    STEPS_IN_BEND = 12,
};

/* Whether two mouths are the opposite ends of something straight. */
static bool are_in_line(const struct shape_mouth *a, const struct shape_mouth *b)
{
    const struct vector span = vector_subtract(b->centre, a->centre);
    const double length = vector_length(span);

    return vector_dot(span, b->normal) > 0.99 * length &&
           vector_dot(span, a->normal) < -0.99 * length;
}

static double area_of(const struct shape_mouth *mouth)
{
    return mouth->section.width * mouth->section.height;
}

/* How likely two mouths are the ends: 3 if round, 2 if in line, 1 if of one size, and else 0. */
static int rank_as_ends(const struct shape_mouth *a, const struct shape_mouth *b)
{
    if (area_of(a) > 2 * area_of(b) || area_of(b) > 2 * area_of(a))
        return 0;
    if (a->section.is_round && b->section.is_round)
        return 3;
    return are_in_line(a, b) ? 2 : 1;
}

/* Of the likeliest pairs, takes the two that are farthest apart. */
static bool choose_ends(const struct shape *shape, struct shape_axis *axis)
{
    double longest = 0;
    int best = shape->mouth_count == 2 ? 0 : 1;

    for (size_t i = 0; shape->mouth_count <= MOST_MOUTHS && i < shape->mouth_count; i++) {
        for (size_t j = i + 1; j < shape->mouth_count; j++) {
            const struct shape_mouth *a = &shape->mouths[i];
            const struct shape_mouth *b = &shape->mouths[j];
            const double length = vector_distance(a->centre, b->centre);
            const int rank = rank_as_ends(a, b);

            if (length > 1e-6 && (rank > best || (rank == best && length > longest))) {
                best = rank;
                longest = length;
                axis->ends[0] = *a;
                axis->ends[1] = *b;
            }
        }
    }
    /* The sides of a box that is much longer than wide are too narrow to be mouths. */
    axis->is_sure = best == 3 || shape->mouth_count == 2;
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

    if (vector_dot(arrival, ends[1].normal) < 0.99 || cosine < -0.1 || !vector_normalize(&inwards))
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

bool shape_axis_of(const struct shape *shape, struct arena *arena, struct shape_axis *axis)
{
    const struct shape_part *part = &shape->parts[0];
    shape_points line = {0};

    *axis = (struct shape_axis){0};
    if (shape->part_count == 1 && shape->mouth_count == 2 && part->body->line.count > 0) {
        *axis = (struct shape_axis){.ends = {shape->mouths[0], shape->mouths[1]}, .is_sure = true};
        for (size_t i = 0; i < part->body->line.count; i++)
            ARRAY_PUSH(arena, &line, frame_point(&part->frame, part->body->line.items[i]));
    } else if (choose_ends(shape, axis)) {
        ARRAY_PUSH(arena, &line, axis->ends[0].centre);
        if (!are_in_line(&axis->ends[0], &axis->ends[1]) && !add_bend(axis->ends, arena, &line))
            axis->is_sure = false;
        ARRAY_PUSH(arena, &line, axis->ends[1].centre);
    }
    axis->line = line.items;
    axis->line_count = line.count;
    for (size_t i = 1; i < line.count; i++)
        axis->length += vector_distance(line.items[i - 1], line.items[i]);
    return line.count > 1;
}

struct shape_mesh shape_mesh_of(const struct shape *shape, struct arena *arena)
{
    struct shape_mesh world = {0};

    for (const struct shape_part *part = shape->parts; part < shape->parts + shape->part_count;
         part++) {
        const struct shape_mesh *mesh = &part->body->mesh;
        const uint32_t first_point = (uint32_t)world.points.count;
        const uint32_t first_corner = (uint32_t)world.corners.count;

        for (size_t i = 0; i < mesh->points.count; i++)
            ARRAY_PUSH(arena, &world.points, frame_point(&part->frame, mesh->points.items[i]));
        for (size_t i = 0; i < mesh->corners.count; i++)
            ARRAY_PUSH(arena, &world.corners, first_point + mesh->corners.items[i]);
        for (size_t i = 0; i < mesh->loops.count; i++) {
            struct shape_loop loop = mesh->loops.items[i];

            loop.first += first_corner;
            ARRAY_PUSH(arena, &world.loops, loop);
        }
    }
    return arena->failed ? (struct shape_mesh){0} : world;
}
