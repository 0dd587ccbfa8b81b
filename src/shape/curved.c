#include "shape/curved.h"

/* In metres. */
static const double flatness = 1e-4;

/* The corners around a face, as indexes of points. */
typedef ARRAY(uint32_t) corner_ring;

/* Whether `count` loops all lie in the plane of the first. */
static bool is_flat(const struct shape_mesh *mesh, const struct shape_loop *loops, size_t count)
{
    const struct vector origin = shape_corner(mesh, loops, 0);
    struct vector normal = shape_loop_area(mesh, loops);

    if (!vector_normalize(&normal))
        return false;
    for (const struct shape_loop *loop = loops; loop < loops + count; loop++) {
        for (size_t i = 0; i < loop->count; i++) {
            const struct vector offset = vector_subtract(shape_corner(mesh, loop, i), origin);

            if (fabs(vector_dot(offset, normal)) > flatness)
                return false;
        }
    }
    return true;
}

/* Appends `count` corners of a loop, going round it from `start`. */
static void add_corners(const struct shape_mesh *mesh, const struct shape_loop *loop, size_t start,
                        size_t count, bool is_reversed, struct arena *arena, corner_ring *ring)
{
    for (size_t i = 0; i < count; i++) {
        const size_t corner = (is_reversed ? start + loop->count - i : start + i) % loop->count;

        ARRAY_PUSH(arena, ring, mesh->corners.items[loop->first + corner]);
    }
}

/* The cosine of the angle by which a loop turns at a corner. */
static double straightness(const struct shape_mesh *mesh, const struct shape_loop *loop, size_t i)
{
    const struct vector at = shape_corner(mesh, loop, i % loop->count);
    struct vector in =
        vector_subtract(at, shape_corner(mesh, loop, (i + loop->count - 1) % loop->count));
    struct vector out = vector_subtract(shape_corner(mesh, loop, (i + 1) % loop->count), at);

    return vector_normalize(&in) && vector_normalize(&out) ? vector_dot(in, out) : 1;
}

/* A face with one outline. The strip starts at the edge between its two sharpest corners. */
static corner_ring ring_of_outline(const struct shape_mesh *mesh, const struct shape_loop *loop,
                                   struct arena *arena)
{
    corner_ring ring = {0};
    double least = INFINITY;
    size_t start = 0;

    for (size_t i = 0; i < loop->count; i++) {
        const double sum = straightness(mesh, loop, i) + straightness(mesh, loop, i + 1);

        start = sum < least ? i + 1 : start;
        least = fmin(least, sum);
    }
    add_corners(mesh, loop, start, loop->count, false, arena, &ring);
    return ring;
}

/* A tube between two rims. It is cut open from a corner of one to the nearest of the other. */
static corner_ring ring_of_tube(const struct shape_mesh *mesh, const struct shape_loop *a,
                                const struct shape_loop *b, struct arena *arena)
{
    const struct vector start = shape_corner(mesh, a, 0);
    const bool turn_alike = vector_dot(shape_loop_area(mesh, a), shape_loop_area(mesh, b)) > 0;
    corner_ring ring = {0};
    size_t nearest = 0;

    for (size_t i = 1; i < b->count; i++) {
        if (vector_distance(shape_corner(mesh, b, i), start) <
            vector_distance(shape_corner(mesh, b, nearest), start))
            nearest = i;
    }
    add_corners(mesh, a, 0, a->count + 1, false, arena, &ring);
    add_corners(mesh, b, nearest, b->count + 1, turn_alike, arena, &ring);
    return ring;
}

/* Works inwards from both ends of the ring, each time by the shorter diagonal. */
static void add_strip(struct shape_mesh *mesh, const corner_ring *ring, struct arena *arena)
{
    const struct vector *points = mesh->points.items;
    const uint32_t *low = ring->items;
    const uint32_t *high = ring->items + ring->count - 1;

    while (high - low > 1) {
        const bool low_moves = vector_distance(points[low[1]], points[*high]) <
                               vector_distance(points[*low], points[high[-1]]);
        const size_t first = mesh->corners.count;

        ARRAY_PUSH(arena, &mesh->corners, *high);
        ARRAY_PUSH(arena, &mesh->corners, *low);
        ARRAY_PUSH(arena, &mesh->corners, low_moves ? low[1] : high[-1]);
        (void)shape_close_loop(mesh, first, false, arena);
        low += low_moves;
        high -= !low_moves;
    }
}

void shape_span_curved_face(struct shape_mesh *mesh, size_t first, struct arena *arena)
{
    const struct shape_loop *loops = &mesh->loops.items[first];
    const size_t count = mesh->loops.count - first;
    size_t rim = 1;

    if (is_flat(mesh, loops, count))
        return;
    /* Loops that are neither the outline nor a tube's second rim are holes, and are closed. */
    while (rim + 1 < count && !is_flat(mesh, &loops[rim], 1))
        rim++;
    const bool is_tube = count > 1 && (is_flat(mesh, loops, 1) || is_flat(mesh, &loops[rim], 1));
    const corner_ring ring = is_tube ? ring_of_tube(mesh, loops, &loops[rim], arena)
                                     : ring_of_outline(mesh, loops, arena);
    mesh->loops.count = first;
    if (!arena->failed)
        add_strip(mesh, &ring, arena);
}
