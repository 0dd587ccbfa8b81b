#include "shape/survey.h"

static const double degree = SHAPE_FULL_TURN / 360;

static bool is_in_quarters(double number)
{
    return fabs(remainder(number, 0.25)) < 1e-5;
}

/*
 * An arc in radians may start just short of a full turn, and so end just short of two. An angle
 * beyond one turn is taken to be in the unit in which it is a round number of degrees.
 */
static bool must_be_degrees(double angle)
{
    return fabs(angle) > 1.01 * SHAPE_FULL_TURN &&
           (is_in_quarters(angle) ||
            (fabs(angle) > 2.01 * SHAPE_FULL_TURN && !is_in_quarters(angle / degree)));
}

/* A bend of 5 could be in either unit. The model's other bends tell which. */
static bool turns_in_degrees(struct shape_cache *cache, struct arena *arena)
{
    if (cache->turns_in_degrees == 0) {
        struct arena scratch = {0};
        const step_id_array solids = ifc_all(cache->model, IFC_RevolvedAreaSolid, &scratch);
        bool is_found = false;
        double angle = 0;

        for (size_t i = 0; i < solids.count && !is_found; i++)
            is_found =
                step_number(ifc_value_of(cache->model, solids.items[i], ATTR_Angle, &scratch),
                            &angle) &&
                must_be_degrees(angle);
        if (!scratch.failed)
            cache->turns_in_degrees = is_found ? 1 : -1;
        arena_finish(&scratch, arena);
    }
    return cache->turns_in_degrees > 0;
}

double shape_angle_unit(const struct shape_reader *reader, const double *angles, size_t count)
{
    bool may_be_degrees = false;

    if (reader->units.radians != 1)
        return reader->units.radians;
    for (size_t i = 0; i < count; i++) {
        if (must_be_degrees(angles[i]))
            return degree;
        may_be_degrees |= !is_in_quarters(angles[i] / degree);
    }
    return may_be_degrees && turns_in_degrees(reader->cache, reader->arena) ? degree : 1;
}

struct opening {
    step_id id;
    const struct opening *next; /* in the same product */
};

/* A map from each product to its first opening, in the cache's arena. */
static const struct map *index_openings(struct shape_cache *cache, struct arena *scratch)
{
    const step_id_array relations = ifc_all(cache->model, IFC_RelVoidsElement, scratch);
    struct map *index = ARENA_NEW(&cache->arena, struct map, 1);
    struct step_record relation;

    for (size_t i = 0; index && i < relations.count; i++) {
        struct opening *opening = ARENA_NEW(&cache->arena, struct opening, 1);

        if (!opening || !step_read(cache->model->file, relations.items[i], scratch, &relation))
            continue;
        const step_id host =
            ifc_get_reference(cache->model, &relation, ATTR_RelatingBuildingElement);
        *opening =
            (struct opening){ifc_get_reference(cache->model, &relation, ATTR_RelatedOpeningElement),
                             map_get(index, host).pointer};
        map_set_pointer(&cache->arena, index, host, opening);
    }
    scratch->failed |= arena_take_failure(&cache->arena);
    return scratch->failed ? NULL : index;
}

step_id_array shape_openings_in(struct shape_cache *cache, step_id product, struct arena *arena)
{
    step_id_array ids = {0};

    if (!cache->openings) {
        (void)pthread_mutex_lock(&cache->lock);
        if (!cache->openings)
            cache->openings = index_openings(cache, arena);
        (void)pthread_mutex_unlock(&cache->lock);
    }
    const struct map *index = cache->openings;
    for (const struct opening *opening = index ? map_get(index, product).pointer : NULL; opening;
         opening = opening->next)
        ARRAY_PUSH(arena, &ids, opening->id);
    return ids;
}
