#include "shape/mesh.h"

#include "base/map.h"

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

struct shape_box shape_box_of_loops(const struct shape_mesh *mesh, size_t first, size_t end)
{
    struct shape_box box = SHAPE_NO_BOX;

    for (size_t loop = first; loop < end && loop < mesh->loops.count; loop++) {
        for (size_t corner = 0; corner < mesh->loops.items[loop].count; corner++)
            shape_box_add(&box, shape_corner(mesh, &mesh->loops.items[loop], corner));
    }
    return box;
}

/* The same for points that differ only by rounding. The offset keeps round numbers off a border. */
static uint64_t key_of(struct vector point)
{
    static const double per_metre = 1e4;
    static const double offset = 0.4142;
    const double cell[] = {floor(point.x * per_metre + offset), floor(point.y * per_metre + offset),
                           floor(point.z * per_metre + offset)};

    return map_hash((const char *)cell, sizeof cell);
}

/* The ends of edges, listed by where they lie. The ends 2n and 2n + 1 are those of edge n. */
struct junctions {
    struct map first; /* a point's key -> an end there, plus one */
    size_t *next;     /* by end: the next at the same point, plus one */
    bool *is_used;    /* by edge */
};

/* Uses up an edge that has an end at the point. Gives that end plus one, or 0. */
static size_t take_edge(struct junctions *junctions, struct vector point, struct arena *arena)
{
    size_t end = map_get(&junctions->first, key_of(point)).number;

    while (end && junctions->is_used[(end - 1) / 2])
        end = junctions->next[end - 1];
    map_set_number(arena, &junctions->first, key_of(point), end);
    if (end)
        junctions->is_used[(end - 1) / 2] = true;
    return end;
}

bool shape_add_rings(struct shape_mesh *mesh, const shape_points *ends, struct arena *arena)
{
    struct junctions junctions = {.next = ARENA_NEW(arena, size_t, ends->count + 1),
                                  .is_used = ARENA_NEW(arena, bool, ends->count + 1)};
    const size_t first_loop = mesh->loops.count;
    bool are_closed = true;

    if (!junctions.next || !junctions.is_used)
        return false;
    for (size_t i = 0; i < ends->count; i++) {
        junctions.is_used[i / 2] = key_of(ends->items[i]) == key_of(ends->items[i & ~(size_t)1]);
        junctions.next[i] = map_get(&junctions.first, key_of(ends->items[i])).number;
        map_set_number(arena, &junctions.first, key_of(ends->items[i]), i + 1);
    }
    for (size_t i = 0; i < ends->count; i++) {
        const size_t first = mesh->corners.count;
        const size_t first_point = mesh->points.count;
        struct vector at = ends->items[i];

        for (size_t end = take_edge(&junctions, at, arena); end;
             end = take_edge(&junctions, at, arena)) {
            shape_add_corner(mesh, at, arena);
            at = ends->items[(end - 1) ^ 1];
        }
        are_closed &= key_of(at) == key_of(ends->items[i]);
        if (!shape_close_loop(mesh, first, mesh->loops.count > first_loop, arena))
            mesh->points.count = first_point;
    }
    return are_closed && !arena->failed;
}

struct vector shape_across(struct vector normal)
{
    struct vector across =
        vector_cross(fabs(normal.z) < 0.9 ? FRAME_WORLD.z : FRAME_WORLD.y, normal);

    return vector_normalize(&across) ? across : FRAME_WORLD.x;
}
