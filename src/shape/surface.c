#include "shape/surface.h"

#include <string.h>

/* In metres: points in one cell of a grid this fine are one vertex. */
static const double weld = 2e-5;

/* A hash table of indexes. The caller compares the keys, which it has in its own arrays. */
struct table {
    uint32_t *slots; /* an index plus one, or 0 */
    size_t mask;
};

static struct table new_table(size_t count, struct arena *arena)
{
    size_t size = 16;

    while (size < 2 * count)
        size *= 2;
    return (struct table){ARENA_NEW(arena, uint32_t, size), size - 1};
}

static size_t first_slot(const struct table *table, uint64_t a, uint64_t b, uint64_t c)
{
    return (size_t)((a * 0x9e3779b97f4a7c15U + b * 0xd6e8feb86659fd93U + c * 0xc2b2ae3d27d4eb4fU) >>
                    32) &
           table->mask;
}

/* The grid is shifted, so that round coordinates do not lie on the border of two cells. */
static uint64_t cell_of(double coordinate)
{
    const double cell = coordinate / weld + 0x1p50 + 0.25;

    return cell > 0 && cell < 0x1p60 ? (uint64_t)(int64_t)cell : 0;
}

/* For each point, the first point in its cell. */
static uint32_t *weld_points(const struct vector *points, size_t count, struct arena *arena)
{
    const struct table table = new_table(count, arena);
    uint32_t *welded = ARENA_NEW(arena, uint32_t, count);

    if (!table.slots || !welded)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        const uint64_t x = cell_of(points[i].x);
        const uint64_t y = cell_of(points[i].y);
        const uint64_t z = cell_of(points[i].z);
        size_t slot = first_slot(&table, x, y, z);

        for (; table.slots[slot]; slot = (slot + 1) & table.mask) {
            const struct vector other = points[table.slots[slot] - 1];

            if (cell_of(other.x) == x && cell_of(other.y) == y && cell_of(other.z) == z)
                break;
        }
        if (!table.slots[slot])
            table.slots[slot] = (uint32_t)i + 1;
        welded[i] = table.slots[slot] - 1;
    }
    return welded;
}

/* Adds an edge to the last face, and to the ring of the edges that have the same ends. */
static void add_edge(struct shape_surface *surface, const struct table *table, uint32_t a,
                     uint32_t b)
{
    const uint32_t index = (uint32_t)surface->edge_count++;
    struct shape_edge *edge = &surface->edges[index];

    *edge = (struct shape_edge){
        {a < b ? a : b, a < b ? b : a}, (uint32_t)surface->face_count - 1, index};
    size_t slot = first_slot(table, edge->ends[0], edge->ends[1], 0);
    for (; table->slots[slot]; slot = (slot + 1) & table->mask) {
        struct shape_edge *other = &surface->edges[table->slots[slot] - 1];

        if (other->ends[0] == edge->ends[0] && other->ends[1] == edge->ends[1]) {
            edge->twin = other->twin;
            other->twin = index;
            return;
        }
    }
    table->slots[slot] = index + 1;
}

static struct shape_face face_of(const struct shape_mesh *mesh, const struct shape_loop *outline)
{
    struct shape_face face = {.normal = shape_loop_area(mesh, outline)};

    if (!vector_normalize(&face.normal))
        face.normal = (struct vector){0, 0, 0};
    for (size_t i = 0; i < outline->count; i++)
        face.middle = vector_add(face.middle, shape_corner(mesh, outline, i));
    face.middle = vector_scale(face.middle, 1.0 / outline->count);
    return face;
}

bool shape_surface_of(const struct shape_mesh *mesh, size_t first_point, size_t first_loop,
                      struct arena *arena, struct shape_surface *surface)
{
    size_t corner_count = 0;

    for (size_t i = first_loop; i < mesh->loops.count; i++)
        corner_count += mesh->loops.items[i].count;
    *surface = (struct shape_surface){
        .vertices = mesh->points.items + first_point,
        .vertex_count = mesh->points.count - first_point,
        .edges = ARENA_NEW(arena, struct shape_edge, corner_count),
        .faces = ARENA_NEW(arena, struct shape_face, mesh->loops.count - first_loop)};
    const struct table table = new_table(corner_count, arena);
    const uint32_t *welded = weld_points(surface->vertices, surface->vertex_count, arena);
    if (!surface->edges || !surface->faces || !table.slots || !welded || arena->failed)
        return false;

    for (size_t i = first_loop; i < mesh->loops.count; i++) {
        const struct shape_loop *loop = &mesh->loops.items[i];
        const uint32_t *corners = &mesh->corners.items[loop->first];
        uint32_t previous = welded[corners[loop->count - 1] - first_point];

        if (!loop->is_hole) {
            surface->faces[surface->face_count] = face_of(mesh, loop);
            surface->faces[surface->face_count++].first_edge = (uint32_t)surface->edge_count;
        }
        for (size_t corner = 0; corner < loop->count; corner++) {
            const uint32_t vertex = welded[corners[corner] - first_point];

            if (vertex != previous)
                add_edge(surface, &table, previous, vertex);
            previous = vertex;
        }
        surface->faces[surface->face_count - 1].end_edge = (uint32_t)surface->edge_count;
    }
    return true;
}
