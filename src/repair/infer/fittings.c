#include "repair/infer/fittings.h"

#include "shape/mouth.h"
#include "shape/probe.h"

/* A fitting with more is too ornate to be plain, and each mouth is compared with every other. */
enum { MOST_MOUTHS = 48 };

/* Of a bore, a collar and a flange on one axis, the foremost; of those level, the narrowest. */
static bool is_foremost(const struct shape *shape, const struct shape_mouth *mouth)
{
    for (const struct shape_mouth *other = shape->mouths;
         other < shape->mouths + shape->mouth_count; other++) {
        const double lead =
            vector_dot(vector_subtract(other->centre, mouth->centre), mouth->normal);
        const double wider = other->section.width - mouth->section.width;

        if (infer_are_aligned(mouth, other) && infer_share_axis(mouth, other) &&
            (lead > INFER_ROUNDING ||
             (lead > -INFER_ROUNDING && other->section.is_round == mouth->section.is_round &&
              (wider < 0 || (wider == 0 && other < mouth)))))
            return false;
    }
    return true;
}

/* The back of a collar looks into the fitting itself. */
static bool looks_outwards(const struct shape *shape, const struct shape_mouth *mouth)
{
    const struct vector start =
        vector_add(mouth->centre, vector_scale(mouth->normal, INFER_ROUNDING));

    return !isfinite(shape_ray(shape, start, mouth->normal));
}

size_t infer_plain_openings(const struct infer_element *fitting,
                            struct infer_end *openings[INFER_MOST_OPENINGS])
{
    const struct shape *shape = fitting->shape;
    double least = INFINITY;
    double most = 0;
    size_t count = 0;

    for (size_t i = 0; shape->mouth_count <= MOST_MOUTHS && i < shape->mouth_count; i++) {
        const struct shape_mouth *mouth = &shape->mouths[i];

        if ((!mouth->section.is_round && shape->mouth_count > 2) || !is_foremost(shape, mouth) ||
            !looks_outwards(shape, mouth))
            continue;
        if (count == INFER_MOST_OPENINGS)
            return 0;
        openings[count++] = &fitting->ends[i];
        least = fmin(least, shape_mouth_radius(mouth));
        most = fmax(most, shape_mouth_radius(mouth));
    }
    if (count < 2 || most > 4 * least)
        return 0;
    const bool is_straight = count == 2 &&
                             infer_are_opposed(openings[0]->mouth, openings[1]->mouth) &&
                             infer_share_axis(openings[0]->mouth, openings[1]->mouth);
    return is_straight && most < 1.2 * least ? 0 : count;
}
