/* Bodies are shared, so each question is taken into the coordinates of the body. */
#include "shape/probe.h"

#include "shape/body.h"

/* A direction given outside a frame that may be scaled and skewed, as seen from within. */
static struct vector direction_within(const struct frame *frame, struct vector outer)
{
    const struct frame inverse = {.x = vector_cross(frame->y, frame->z),
                                  .y = vector_cross(frame->z, frame->x),
                                  .z = vector_cross(frame->x, frame->y)};

    return vector_scale(frame_unturn(&inverse, outer), 1 / vector_dot(frame->x, inverse.x));
}

static struct vector point_within(const struct frame *frame, struct vector outer)
{
    return direction_within(frame, vector_subtract(outer, frame->origin));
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

/* A ray may slip through a crack or an open end, so three of them vote. */
static bool solid_contains(const struct shape_mesh *mesh, const struct shape_solid *solid,
                           struct vector point)
{
    static const struct vector rays[] = {
        {0.8017, 0.5347, 0.2671}, {-0.3713, 0.2903, -0.8819}, {-0.4517, -0.7829, 0.4277}};
    size_t votes = 0;

    for (size_t ray = 0; ray < COUNT_OF(rays) && votes < 2; ray++) {
        size_t crossings = 0;

        for (size_t i = solid->first_loop; i < solid->end_loop; i++)
            crossings += ray_to_face(mesh, i, point, rays[ray]) < INFINITY;
        votes += crossings % 2;
    }
    return votes >= 2;
}

bool shape_contains(const struct shape *shape, struct vector point)
{
    if (!shape_boxes_meet(&shape->box, &(struct shape_box){point, point}))
        return false;
    for (size_t i = 0; i < shape->part_count; i++) {
        const struct shape_body *body = shape->parts[i].body;
        const struct vector local = point_within(&shape->parts[i].frame, point);

        for (size_t j = 0; j < body->solids.count; j++) {
            const struct shape_solid *solid = &body->solids.items[j];

            if (shape_boxes_meet(&solid->box, &(struct shape_box){local, local}) &&
                solid_contains(&body->mesh, solid, local))
                return true;
        }
    }
    return false;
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
        const shape_points *line = &part->body->line;
        const struct vector local = point_within(&part->frame, point);
        struct vector offset = {INFINITY, 0, 0};

        for (size_t i = 0; i < mesh->loops.count; i++)
            approach_loop(mesh, i, local, &offset);
        for (size_t i = 1; mesh->loops.count == 0 && i < line->count; i++)
            approach_edge(vector_subtract(line->items[i - 1], local),
                          vector_subtract(line->items[i], local), &offset);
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
        const struct shape_mesh *mesh = &part->body->mesh;
        const struct vector local_start = point_within(&part->frame, start);
        const struct vector local_direction = direction_within(&part->frame, direction);

        for (size_t i = 0; i < mesh->loops.count; i++) {
            const double reach = ray_to_face(mesh, i, local_start, local_direction);

            least = reach < least ? reach : least;
        }
    }
    return least;
}

bool shape_has_faces(const struct shape *shape)
{
    return shape->parts[0].body->mesh.loops.count > 0;
}
