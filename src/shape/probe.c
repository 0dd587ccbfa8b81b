/* Bodies are shared, so each question is taken into the coordinates of the body. */
#include "shape/probe.h"

#include "ifc/placement.h"
#include "shape/body.h"

#include <float.h>

static struct vector point_within(const struct frame *frame, struct vector outer)
{
    const struct frame inverse = ifc_frame_inverse(frame);

    return frame_turn(&inverse, vector_subtract(outer, frame->origin));
}

/* The point without the coordinate in which `normal` is largest. */
static struct vector flatten(struct vector point, struct vector normal)
{
    if (fabs(normal.z) >= fabs(normal.x) && fabs(normal.z) >= fabs(normal.y))
        return (struct vector){point.x, point.y, 0};
    return (struct vector){fabs(normal.x) >= fabs(normal.y) ? point.y : point.x, point.z, 0};
}

/* For a point in the plane of the face that starts at the loop `first`. */
static bool face_holds(const struct shape_mesh *mesh, size_t first, struct vector normal,
                       struct vector point)
{
    const size_t end = first + shape_face_size(mesh, first);
    const struct vector at = flatten(point, normal);
    bool is_inside = false;

    for (const struct shape_loop *loop = &mesh->loops.items[first]; loop < &mesh->loops.items[end];
         loop++) {
        struct vector a = flatten(shape_corner(mesh, loop, loop->count - 1), normal);

        for (size_t i = 0; i < loop->count; i++) {
            const struct vector b = flatten(shape_corner(mesh, loop, i), normal);

            if ((a.y > at.y) != (b.y > at.y) &&
                at.x < a.x + (at.y - a.y) / (b.y - a.y) * (b.x - a.x))
                is_inside = !is_inside;
            a = b;
        }
    }
    return is_inside;
}

/* How many times `direction` a ray goes to meet a face; INFINITY if it misses, or for a hole. */
static double ray_to_face(const struct shape_mesh *mesh, size_t first, struct vector start,
                          struct vector direction)
{
    const struct shape_loop *loop = &mesh->loops.items[first];

    if (loop->is_hole)
        return INFINITY;
    const struct vector normal = shape_loop_area(mesh, loop);
    const double closing = vector_dot(direction, normal);
    if (closing == 0)
        return INFINITY;
    const double reach =
        vector_dot(vector_subtract(shape_corner(mesh, loop, 0), start), normal) / closing;
    return reach >= 0 && face_holds(mesh, first, normal,
                                    vector_add(start, vector_scale(direction, reach)))
               ? reach
               : INFINITY;
}

/* A ray in a body's coordinates, and what it has met so far. */
struct ray {
    struct vector start;
    struct vector direction;
    size_t crossings;
    double nearest;
};

/* Narrows a stretch of a ray to where it is between two planes, given as seen from its start. */
static void clip(double low, double high, double direction, double stretch[2])
{
    static const double margin = 1e-6;
    const double first = (low - margin) / direction;
    const double second = (high + margin) / direction;

    stretch[0] = fmax(stretch[0], fmin(first, second));
    stretch[1] = fmin(stretch[1], fmax(first, second));
}

static bool meets_box(const struct ray *ray, const struct shape_box *box)
{
    const struct vector low = vector_subtract(box->low, ray->start);
    const struct vector high = vector_subtract(box->high, ray->start);
    double stretch[2] = {0, DBL_MAX};

    clip(low.x, high.x, ray->direction.x, stretch);
    clip(low.y, high.y, ray->direction.y, stretch);
    clip(low.z, high.z, ray->direction.z, stretch);
    return stretch[0] <= stretch[1];
}

static void cast_at_loops(struct ray *ray, const struct shape_mesh *mesh, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        const double reach = ray_to_face(mesh, i, ray->start, ray->direction);

        ray->crossings += reach < INFINITY;
        ray->nearest = reach < ray->nearest ? reach : ray->nearest;
    }
}

/* Casts a ray at the body's loops from `first` up to `end`. */
static void cast(struct ray *ray, const struct shape_body *body, size_t first, size_t end)
{
    enum { DEEPEST = 64 };
    const size_t leaves = body->face_tree.count / 2;
    size_t stack[DEEPEST] = {1};

    if (leaves == 0)
        cast_at_loops(ray, &body->mesh, first, end);
    for (size_t depth = leaves > 0; depth > 0;) {
        const size_t box = stack[--depth];

        if (!meets_box(ray, &body->face_tree.items[box]))
            continue;
        if (box < leaves) {
            stack[depth++] = 2 * box;
            stack[depth++] = 2 * box + 1;
        } else {
            const size_t from = (box - leaves) * SHAPE_LOOPS_IN_LEAF;
            const size_t to = from + SHAPE_LOOPS_IN_LEAF;

            cast_at_loops(ray, &body->mesh, from > first ? from : first, to < end ? to : end);
        }
    }
}

/* A ray may slip through a crack or an open end, so three of them vote. */
static bool solid_contains(const struct shape_body *body, const struct shape_solid *solid,
                           struct vector point)
{
    static const struct vector directions[] = {
        {0.8017, 0.5347, 0.2671}, {-0.3713, 0.2903, -0.8819}, {-0.4517, -0.7829, 0.4277}};
    size_t votes = 0;

    for (size_t i = 0; i < COUNT_OF(directions) && votes < 2; i++) {
        struct ray ray = {.start = point, .direction = directions[i]};

        cast(&ray, body, solid->first_loop, solid->end_loop);
        votes += ray.crossings % 2;
    }
    return votes >= 2;
}

bool shape_contains(const struct shape *shape, struct vector point)
{
    if (!shape_box_holds(&shape->box, point))
        return false;
    for (size_t i = 0; i < shape->part_count; i++) {
        const struct shape_body *body = shape->parts[i].body;
        const struct vector local = point_within(&shape->parts[i].frame, point);

        for (size_t j = 0; j < body->solids.count; j++) {
            const struct shape_solid *solid = &body->solids.items[j];

            if (shape_box_holds(&solid->box, local) && solid_contains(body, solid, local))
                return true;
        }
    }
    return false;
}

bool shape_may_lack(const struct shape *shape, struct vector point)
{
    const struct shape openings = {
        .box = {point, point}, .parts = shape->openings, .part_count = shape->opening_count};

    for (size_t i = 0; i < shape->part_count; i++) {
        const struct shape_body *body = shape->parts[i].body;
        const struct vector local = point_within(&shape->parts[i].frame, point);

        for (size_t j = 0; j < body->notches.count; j++) {
            const struct shape_notch *notch = &body->notches.items[j];

            if (shape_box_holds(&notch->box, local) &&
                vector_dot(vector_subtract(local, notch->point), notch->normal) >= 0)
                return true;
        }
    }
    return shape_contains(&openings, point);
}

/* Sets `offset` to the way from the origin to the line from `a` to `b`, where that is shorter. */
static void approach_edge(struct vector a, struct vector b, struct vector *offset)
{
    const struct vector edge = vector_subtract(b, a);
    const double squared = vector_dot(edge, edge);
    const double along = -vector_dot(a, edge);
    struct vector to_edge = along <= 0 ? a : b;

    if (along > 0 && along < squared)
        to_edge = vector_add(a, vector_scale(edge, along / squared));
    if (vector_dot(to_edge, to_edge) < vector_dot(*offset, *offset))
        *offset = to_edge;
}

static void approach_line(const struct vector *line, size_t count, struct vector point,
                          struct vector *offset)
{
    for (size_t i = 1; i < count; i++)
        approach_edge(vector_subtract(line[i - 1], point), vector_subtract(line[i], point), offset);
}

double shape_distance_to_line(const struct vector *line, size_t count, struct vector point)
{
    struct vector offset = {INFINITY, 0, 0};

    approach_line(line, count, point, &offset);
    return vector_length(offset);
}

/* The same from the point to a loop's edges or its face. */
static void approach_loop(const struct shape_mesh *mesh, size_t index, struct vector point,
                          struct vector *offset)
{
    const struct shape_loop *loop = &mesh->loops.items[index];
    struct vector a = vector_subtract(shape_corner(mesh, loop, loop->count - 1), point);
    struct vector normal = shape_loop_area(mesh, loop);

    if (vector_normalize(&normal)) {
        const struct vector to_plane = vector_scale(normal, vector_dot(a, normal));

        if (vector_dot(to_plane, to_plane) >= vector_dot(*offset, *offset))
            return;
        if (!loop->is_hole && face_holds(mesh, index, normal, vector_add(point, to_plane))) {
            *offset = to_plane;
            return;
        }
    }
    for (size_t i = 0; i < loop->count; i++) {
        const struct vector b = vector_subtract(shape_corner(mesh, loop, i), point);

        approach_edge(a, b, offset);
        a = b;
    }
}

double shape_distance(const struct shape *shape, struct vector point)
{
    double least = INFINITY;

    for (const struct shape_part *part = shape->parts; part < shape->parts + shape->part_count;
         part++) {
        const struct shape_mesh *mesh = &part->body->mesh;
        const struct vector local = point_within(&part->frame, point);
        struct vector offset = {INFINITY, 0, 0};

        for (size_t i = 0; i < mesh->loops.count; i++)
            approach_loop(mesh, i, local, &offset);
        for (size_t i = 0; mesh->loops.count == 0 && i < part->body->solids.count; i++) {
            const shape_points line = shape_line_of(part->body, &part->body->solids.items[i]);

            approach_line(line.items, line.count, local, &offset);
        }
        if (offset.x < INFINITY)
            least = fmin(least, vector_length(frame_turn(&part->frame, offset)));
    }
    return least;
}

double shape_ray(const struct shape *shape, struct vector start, struct vector direction)
{
    double least = INFINITY;

    for (const struct shape_part *part = shape->parts; part < shape->parts + shape->part_count;
         part++) {
        const struct frame inverse = ifc_frame_inverse(&part->frame);
        struct ray ray = {.start = frame_turn(&inverse, vector_subtract(start, part->frame.origin)),
                          .direction = frame_turn(&inverse, direction),
                          .nearest = least};

        cast(&ray, part->body, 0, part->body->mesh.loops.count);
        least = ray.nearest;
    }
    return least;
}

bool shape_has_faces(const struct shape *shape)
{
    return shape->parts[0].body->mesh.loops.count > 0;
}
