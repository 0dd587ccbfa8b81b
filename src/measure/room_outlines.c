#include "measure/room_outlines.h"

#include "base/interrupt.h"
#include "shape/polygon.h"

/* In metres: corners nearer than this in plan are one. */
static const double grain = 0.001;

/* The cosine of the steepest slope that is still a floor. */
static const double level = 0.9;

static bool is_floor(const struct shape_mesh *mesh, const struct shape_loop *loop, double middle)
{
    const struct vector area = shape_loop_area(mesh, loop);
    double sum = 0;

    for (size_t i = 0; i < loop->count; i++)
        sum += shape_corner(mesh, loop, i).z;
    return fabs(area.z) > level * vector_length(area) && sum / loop->count <= middle;
}

static uint64_t corner_key(struct vector corner)
{
    /* Adding 0 turns -0, which has other bytes, into 0. */
    const double cell[] = {round(corner.x / grain) + 0.0, round(corner.y / grain) + 0.0};

    return map_hash((const char *)cell, sizeof cell);
}

static uint64_t edge_key(const struct vector ends[2])
{
    return map_key_of_sum(corner_key(ends[0]) + corner_key(ends[1]));
}

static shape_points edges_of_floor_faces(const struct shape *shape, struct arena *arena)
{
    const struct shape_mesh mesh = shape_mesh_of(shape, arena);
    shape_points ends = {0};

    for (size_t i = 0; i < mesh.loops.count; i++) {
        const struct shape_loop *loop = &mesh.loops.items[i];

        if (!is_floor(&mesh, loop, shape_box_middle(&shape->box).z))
            continue;
        for (size_t j = 0; j < loop->count; j++) {
            ARRAY_PUSH(arena, &ends, shape_corner(&mesh, loop, j));
            ARRAY_PUSH(arena, &ends, shape_corner(&mesh, loop, (j + 1) % loop->count));
        }
    }
    return ends;
}

/* An edge that two faces of the floor share, as its triangles do, is no part of the outline. */
static shape_points outline_of(const struct measure_room_shape *room, struct arena *arena)
{
    struct arena scratch = {0};
    const shape_points ends = edges_of_floor_faces(room->shape, &scratch);
    struct map counts = {0};
    shape_points outline = {0};

    for (size_t i = 0; i + 1 < ends.count; i += 2) {
        union map_value *count = map_slot(&scratch, &counts, edge_key(&ends.items[i]));

        if (count)
            count->number++;
    }
    for (size_t i = 0; i + 1 < ends.count; i += 2) {
        if (map_get(&counts, edge_key(&ends.items[i])).number == 1) {
            ARRAY_PUSH(arena, &outline, ends.items[i]);
            ARRAY_PUSH(arena, &outline, ends.items[i + 1]);
        }
    }
    arena_finish(&scratch, arena);
    return outline;
}

/* The widest stretch of floor along the line at `y`; `x` is set to its middle. */
static double widest_stretch(const shape_points *ends, double y, struct arena *arena, double *x)
{
    shape_crossings crossings = {0};
    double widest = 0;

    for (size_t i = 0; i + 1 < ends->count; i += 2)
        shape_add_crossing(&crossings, ends->items[i], ends->items[i + 1], y, arena);
    for (size_t i = 0; i + 1 < crossings.count; i += 2) {
        if (crossings.items[i + 1] - crossings.items[i] > widest) {
            widest = crossings.items[i + 1] - crossings.items[i];
            *x = crossings.items[i] + widest / 2;
        }
    }
    return widest;
}

/* The middle of an L-shaped room lies outside it. A line further out is taken if much wider. */
static struct vector label_point(const shape_points *ends, struct arena *arena)
{
    static const double heights[] = {0.5, 0.3, 0.7, 0.15, 0.85};
    static const double much = 1.5;
    struct shape_box box = SHAPE_NO_BOX;
    double widest = 0;

    for (size_t i = 0; i < ends->count; i++)
        shape_box_add(&box, ends->items[i]);
    struct vector best = shape_box_middle(&box);
    for (size_t i = 0; i < COUNT_OF(heights); i++) {
        struct vector point = {0, box.low.y + heights[i] * (box.high.y - box.low.y), box.low.z};
        const double width = widest_stretch(ends, point.y, arena, &point.x);

        if (width > much * widest) {
            widest = width;
            best = point;
        }
    }
    return best;
}

measure_room_outlines measure_outline_rooms(const struct net *net, struct arena *arena)
{
    const struct measure_room_index *index = measure_room_index(net, arena);
    measure_room_outlines outlines = {0};

    for (size_t i = 0; index && i < index->rooms.count && !interrupt_pending(); i++) {
        const struct measure_room_shape *room = &index->rooms.items[i];
        const shape_points ends = outline_of(room, arena);

        if (ends.count > 0)
            ARRAY_PUSH(arena, &outlines,
                       (struct measure_room_outline){room->room, ends.items, ends.count / 2,
                                                     label_point(&ends, arena), room->bottom,
                                                     room->top, room->is_own});
    }
    return outlines;
}
