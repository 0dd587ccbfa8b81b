#include "shape/loft.h"

#include "ifc/placement.h"
#include "shape/line.h"
#include "shape/mouth.h"
#include "shape/rims.h"

/* Where a point of the profile is at a station. */
static struct vector point_at(const struct shape_loft *loft, size_t station, size_t point)
{
    struct vector local = loft->profile.mesh.points.items[point];

    if (loft->end_profile.mesh.points.count > 0) {
        const struct vector change =
            vector_subtract(loft->end_profile.mesh.points.items[point], local);

        local = vector_add(
            local, vector_scale(change, (double)station / (double)(loft->stations.count - 1)));
    }
    return frame_point(&loft->stations.items[station], local);
}

/* Copies the profile's faces onto the points from `base` on. */
static void add_cap(struct shape_reader *reader, const struct shape_mesh *profile, size_t base)
{
    struct shape_mesh *mesh = &reader->body.mesh;

    for (size_t i = 0; i < profile->loops.count; i++) {
        const struct shape_loop *loop = &profile->loops.items[i];
        const size_t first = mesh->corners.count;

        for (size_t corner = 0; corner < loop->count; corner++)
            ARRAY_PUSH(reader->arena, &mesh->corners, (uint32_t)(base + loop->first + corner));
        (void)shape_close_loop(mesh, first, loop->is_hole, reader->arena);
    }
}

/* Joins the copy of the profile whose points start at `base` to the next copy. */
static void add_sides(struct shape_reader *reader, const struct shape_mesh *profile, size_t base)
{
    struct shape_mesh *mesh = &reader->body.mesh;

    for (size_t i = 0; i < profile->loops.count; i++) {
        const struct shape_loop *loop = &profile->loops.items[i];

        for (size_t corner = 0; corner < loop->count; corner++) {
            const size_t a = base + loop->first + corner;
            const size_t b = corner + 1 < loop->count ? a + 1 : base + loop->first;
            const size_t quad[] = {a, b, b + profile->points.count, a + profile->points.count};
            const size_t first = mesh->corners.count;

            for (size_t j = 0; j < COUNT_OF(quad); j++)
                ARRAY_PUSH(reader->arena, &mesh->corners, (uint32_t)quad[j]);
            (void)shape_close_loop(mesh, first, false, reader->arena);
        }
    }
}

/* The first or the last station as a mouth. `base` is the index of the sweep's first point. */
static struct shape_mouth end_mouth(struct shape_reader *reader, const struct shape_loft *loft,
                                    size_t base, bool is_last)
{
    const size_t count = loft->profile.mesh.points.count;
    const size_t station = is_last ? loft->stations.count - 1 : 0;
    const struct frame *frame = &loft->stations.items[station];
    const struct vector outwards = vector_scale(frame->z, is_last ? 1 : -1);
    struct vector normal = vector_cross(frame->x, frame->y);
    struct shape_mouth mouth = {0};

    /* A scale that differs by axis leaves Z askew. The tip of a cone has no plane. */
    if (!vector_normalize(&normal))
        return mouth;
    (void)shape_measure_mouth(reader->body.mesh.points.items + base + station * count, count,
                              vector_scale(normal, vector_dot(normal, outwards) < 0 ? -1 : 1),
                              reader->arena, &mouth);
    return mouth;
}

/* The path of the first mouth's centre. */
static void trace_line(struct shape_reader *reader, const struct shape_loft *loft,
                       const struct shape_mouth ends[2])
{
    const struct frame from_body = ifc_frame_inverse(&loft->stations.items[0]);
    const struct vector centre = frame_point(&from_body, ends[0].centre);
    shape_points path = {0};

    ARRAY_PUSH(reader->arena, &path, ends[0].centre);
    for (size_t i = 1; i + 1 < loft->stations.count; i++)
        ARRAY_PUSH(reader->arena, &path, frame_point(&loft->stations.items[i], centre));
    ARRAY_PUSH(reader->arena, &path, ends[1].centre);
    shape_add_line(&reader->body.lines, &path, loft->is_curved, reader->arena);
}

static void add_mouths(struct shape_reader *reader, const struct shape_loft *loft, size_t base,
                       size_t first_loop)
{
    struct shape_body *body = &reader->body;
    const struct shape_mouth ends[] = {end_mouth(reader, loft, base, false),
                                       end_mouth(reader, loft, base, true)};
    struct shape_surface surface;

    /* Many box ducts are extruded sideways, so any face of a plain prism may be an end. */
    if (loft->stations.count == 2 && !loft->profile.is_section && !ends[0].section.is_round &&
        !ends[0].section.is_oval && loft->profile.mesh.loops.count == 1) {
        const size_t first = body->mouths.count;

        if (shape_surface_of(&body->mesh, base, first_loop, reader->arena, &surface))
            shape_find_mouths(&surface, reader->arena, &body->mouths);
        for (size_t i = first; i < body->mouths.count; i++)
            body->mouths.items[i].section.is_profile =
                fabs(vector_dot(body->mouths.items[i].normal, ends[0].normal)) > SHAPE_PARALLEL;
        return;
    }
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (shape_could_be_mouth(&ends[i]))
            ARRAY_PUSH(reader->arena, &body->mouths, ends[i]);
    }
    if (shape_could_be_mouth(&ends[0]) && shape_could_be_mouth(&ends[1]))
        trace_line(reader, loft, ends);
}

bool shape_add_loft(struct shape_reader *reader, struct shape_loft *loft,
                    const struct frame *position)
{
    const struct shape_mesh *profile = &loft->profile.mesh;
    struct shape_mesh *mesh = &reader->body.mesh;
    const size_t count = profile->points.count;
    const size_t base = mesh->points.count;
    const size_t first_loop = mesh->loops.count;
    const struct frame to_body = frame_compose(&reader->frame, position);

    if (!shape_spend(reader, 5 * count * loft->stations.count) ||
        !ARRAY_RESERVE(reader->arena, &mesh->points, base + count * loft->stations.count))
        return false;
    for (size_t station = 0; station < loft->stations.count; station++) {
        loft->stations.items[station] = frame_compose(&to_body, &loft->stations.items[station]);
        for (size_t point = 0; point < count; point++)
            mesh->points.items[mesh->points.count++] = point_at(loft, station, point);
        if (station > 0)
            add_sides(reader, profile, base + (station - 1) * count);
    }
    add_cap(reader, profile, base);
    add_cap(reader, profile, mesh->points.count - count);
    add_mouths(reader, loft, base, first_loop);
    shape_end_solid(reader);
    return true;
}
