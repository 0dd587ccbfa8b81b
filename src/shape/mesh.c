#include "shape/mesh.h"

struct vector shape_loop_area(const struct shape_mesh *mesh, const struct shape_loop *loop)
{
    const struct vector first = shape_corner(mesh, loop, 0);
    struct vector previous = vector_subtract(shape_corner(mesh, loop, 1), first);
    struct vector sum = {0, 0, 0};

    for (size_t i = 2; i < loop->count; i++) {
        const struct vector next = vector_subtract(shape_corner(mesh, loop, i), first);

        sum = vector_add(sum, vector_cross(previous, next));
        previous = next;
    }
    return vector_scale(sum, 0.5);
}

bool shape_close_loop(struct shape_mesh *mesh, size_t first, bool is_hole, struct arena *arena)
{
    const size_t count = mesh->corners.count - first;

    if (count < 3 || !ARRAY_RESERVE(arena, &mesh->loops, mesh->loops.count + 1)) {
        mesh->corners.count = first;
        return false;
    }
    mesh->loops.items[mesh->loops.count++] =
        (struct shape_loop){(uint32_t)first, (uint32_t)count, is_hole};
    return true;
}

struct vector shape_across(struct vector normal)
{
    struct vector across =
        vector_cross(fabs(normal.z) < 0.9 ? FRAME_WORLD.z : FRAME_WORLD.y, normal);

    return vector_normalize(&across) ? across : FRAME_WORLD.x;
}
