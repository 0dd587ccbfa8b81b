#include "shape/shape.h"

#include "shape/ends.h"
#include "shape/legs.h"

struct shape *shape_of_body(const struct shape_body *body, struct arena *arena)
{
    struct shape_body *copy = ARENA_NEW(arena, struct shape_body, 1);
    struct shape_part *part = ARENA_NEW(arena, struct shape_part, 1);
    struct shape *shape = ARENA_NEW(arena, struct shape, 1);

    if (!copy || !part || !shape || body->fault || arena->failed)
        return NULL;
    *copy = *body;
    *part = (struct shape_part){copy, FRAME_WORLD};
    *shape = (struct shape){.box = SHAPE_NO_BOX, .parts = part, .part_count = 1};
    for (size_t i = 0; i < body->solids.count; i++)
        shape_box_join(&shape->box, &body->solids.items[i].box);
    shape->middle = shape_box_middle(&shape->box);
    return shape;
}

bool shape_axis_of(const struct shape *shape, struct arena *arena, struct shape_axis *axis)
{
    const struct shape_part *part = &shape->parts[0];
    const bool is_of_legs = shape_has_several_solids(shape);
    bool is_found = false;

    if (is_of_legs)
        is_found = shape_axis_of_legs(shape, arena, axis);
    else if (part->body->lines.count > 0)
        is_found = shape_axis_of_sweep(part, &part->body->solids.items[0], arena, axis);
    else
        is_found = shape_axis_among(shape->mouths, shape->mouth_count, arena, axis);
    if (is_found && !is_of_legs && part->body->lines.count == 0)
        shape_square_ends(shape, arena, axis);
    if (shape->doubt)
        axis->doubt = shape->doubt;
    return is_found;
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
