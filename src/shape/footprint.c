#include "shape/footprint.h"

#include "shape/loft.h"
#include "shape/product.h"

/* In metres. */
static const double usual_height = 3;

/* The curves may be whole outlines, or one for each wall. */
static shape_points edges_of(const struct shape *curves, double level, struct arena *arena)
{
    shape_points ends = {0};

    for (size_t i = 0; i < curves->part_count; i++) {
        const struct shape_part *part = &curves->parts[i];

        for (size_t j = 0; j < part->body->solids.count; j++) {
            const shape_points line = shape_line_of(part->body, &part->body->solids.items[j]);

            for (size_t k = 1; k + 1 < 2 * line.count; k++) {
                const struct vector end = frame_point(&part->frame, line.items[k / 2]);

                ARRAY_PUSH(arena, &ends, (struct vector){end.x, end.y, level});
            }
        }
    }
    return ends;
}

/* A lone outline is closed, even if its last point does not repeat its first. */
static bool add_floor(const struct shape *curves, struct arena *arena, struct shape_mesh *floor)
{
    const shape_points ends = edges_of(curves, curves->box.low.z, arena);
    shape_points closed = ends;

    if (shape_add_rings(floor, &ends, arena))
        return floor->loops.count > 0;
    if (shape_has_several_solids(curves) || arena->failed || ends.count == 0)
        return false;
    ARRAY_PUSH(arena, &closed, ends.items[ends.count - 1]);
    ARRAY_PUSH(arena, &closed, ends.items[0]);
    *floor = (struct shape_mesh){0};
    return shape_add_rings(floor, &closed, arena) && floor->loops.count > 0;
}

const struct shape *shape_of_footprint(struct shape_cache *cache, step_id product, double top,
                                       struct arena *arena)
{
    double height = 0;
    const struct shape curves = shape_read_footprint(cache, product, arena, &height);
    struct shape_reader reader = {.cache = cache,
                                  .model = cache->model,
                                  .arena = arena,
                                  .frame = FRAME_WORLD,
                                  .budget = SIZE_MAX};
    struct shape_loft loft = {.profile.is_section = true};
    struct frame station = FRAME_WORLD;

    if (curves.part_count == 0 || !add_floor(&curves, arena, &loft.profile.mesh))
        return NULL;
    if (top > curves.box.low.z)
        height = top - curves.box.low.z;
    ARRAY_PUSH(arena, &loft.stations, station);
    station.origin.z = height > 0 ? height : usual_height;
    ARRAY_PUSH(arena, &loft.stations, station);
    struct shape *shape =
        shape_add_loft(&reader, &loft, &FRAME_WORLD) ? shape_of_body(&reader.body, arena) : NULL;
    if (shape)
        shape->middle = (struct vector){curves.middle.x, curves.middle.y, shape->middle.z};
    return shape;
}
