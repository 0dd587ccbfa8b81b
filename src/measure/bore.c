/*
 * A flange is a thin plate: its rim ends a little behind the mouth, and there a narrower ring of
 * corners begins, the neck. The inside of a hollow wall has such a ring too, but that one is in the
 * face of the mouth as well.
 */
#include "measure/bore.h"

#include "measure/section.h"
#include "shape/body.h"
#include "shape/mouth.h"

/* These are shares of the mouth's size. */
static const double same_ring = 0.01;
static const double thickest_flange = 0.3;
static const double narrowest_neck = 0.2;

/* A corner of the shape, as seen from a mouth. */
struct corner {
    struct vector at;
    double depth; /* behind the mouth, in metres */
    double ring;  /* 0 on the mouth's axis, and 1 on its rim */
};

typedef ARRAY(struct corner) corner_array;

static struct corner corner_from(const struct shape_mouth *mouth, struct vector point)
{
    const struct vector offset = vector_subtract(point, mouth->centre);
    const double u = 2 * vector_dot(offset, mouth->across) / mouth->section.width;
    const double v =
        2 * vector_dot(offset, vector_cross(mouth->normal, mouth->across)) / mouth->section.height;

    return (struct corner){point, -vector_dot(offset, mouth->normal),
                           mouth->section.is_round ? sqrt(u * u + v * v) : fmax(fabs(u), fabs(v))};
}

static corner_array corners_behind(const struct shape *shape, const struct shape_mouth *mouth,
                                   struct arena *arena)
{
    const double deepest = thickest_flange * 2 * shape_mouth_radius(mouth);
    corner_array corners = {0};

    for (const struct shape_part *part = shape->parts; part < shape->parts + shape->part_count;
         part++) {
        for (size_t i = 0; i < part->body->mesh.points.count; i++) {
            const struct corner corner =
                corner_from(mouth, frame_point(&part->frame, part->body->mesh.points.items[i]));

            if (corner.depth > -MEASURE_SAME_PLACE && corner.depth <= deepest &&
                corner.ring > narrowest_neck && corner.ring < 1 + same_ring)
                ARRAY_PUSH(arena, &corners, corner);
        }
    }
    return corners;
}

/* How far behind the mouth its rim ends; infinite where it goes on like a pipe's wall. */
static double thickness_of(const corner_array *corners)
{
    double thickness = INFINITY;

    for (size_t i = 0; i < corners->count; i++) {
        if (corners->items[i].depth > MEASURE_SAME_PLACE && corners->items[i].ring > 1 - same_ring)
            thickness = fmin(thickness, corners->items[i].depth);
    }
    return thickness;
}

static int compare_rings(const void *a, const void *b)
{
    return COMPARE(((const struct corner *)a)->ring, ((const struct corner *)b)->ring);
}

/* The rings are tried from the axis outwards, as the bolts of a flange lie outside its neck. */
static struct shape_section neck_behind(const struct shape *shape, const struct shape_mouth *mouth,
                                        struct arena *arena)
{
    corner_array corners = corners_behind(shape, mouth, arena);
    const double thickness = thickness_of(&corners);

    /* The ribs of a corrugated pipe stand out by less than a flange does. */
    const double widest = mouth->section.is_round ? 0.9 : 1 - 2 * same_ring;

    if (isinf(thickness))
        return mouth->section;
    ARRAY_SORT(&corners, compare_rings);
    for (size_t i = 0; i < corners.count && corners.items[i].ring < widest;) {
        const double end = corners.items[i].ring + same_ring;
        shape_points ring = {0};
        bool is_in_face = false;
        struct shape_mouth neck;

        for (; i < corners.count && corners.items[i].ring < end; i++) {
            is_in_face |= corners.items[i].depth <= MEASURE_SAME_PLACE;
            if (fabs(corners.items[i].depth - thickness) < MEASURE_SAME_PLACE)
                ARRAY_PUSH(arena, &ring, corners.items[i].at);
        }
        if (is_in_face || ring.count < 4 ||
            shape_measure_mouth(ring.items, ring.count, mouth->normal, arena, &neck) < 4)
            continue;
        if (neck.section.is_round == mouth->section.is_round &&
            corner_from(mouth, neck.centre).ring < same_ring)
            return shape_mouth_in(&FRAME_WORLD, &neck).section;
    }
    return mouth->section;
}

bool measure_is_plain_tube(const struct shape *shape)
{
    return !shape_has_several_solids(shape) && shape->parts[0].body->lines.count > 0;
}

struct shape_section measure_bore_at(const struct shape *shape, const struct shape_mouth *mouth,
                                     struct arena *arena)
{
    const struct shape_mouth *inner = mouth;

    if (mouth->section.width == 0 || measure_is_plain_tube(shape))
        return mouth->section;
    for (const struct shape_mouth *other = shape->mouths;
         other < shape->mouths + shape->mouth_count; other++) {
        if (vector_distance(other->centre, mouth->centre) < MEASURE_SAME_PLACE &&
            other->section.width < inner->section.width)
            inner = other;
    }
    return inner != mouth || mouth->section.is_oval ? inner->section
                                                    : neck_behind(shape, mouth, arena);
}
