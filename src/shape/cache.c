#include "shape/cache.h"

#include "ifc/units.h"

/* The size of the project's unit of plane angles, in radians. */
static double angle_unit(const struct ifc_model *model, step_id project, struct arena *arena)
{
    const step_id assignment =
        step_reference(ifc_value_of(model, project, ATTR_UnitsInContext, arena));
    const step_id_array units =
        ifc_references_in(ifc_value_of(model, assignment, ATTR_Units, arena), arena);

    for (size_t i = 0; i < units.count; i++) {
        if (step_spells(ifc_value_of(model, units.items[i], ATTR_UnitType, arena),
                        "PLANEANGLEUNIT")) {
            const double radians = ifc_unit_metres(model, units.items[i], arena);

            return radians > 0 && isfinite(radians) ? radians : 1;
        }
    }
    return 1;
}

struct shape_cache *shape_cache_new(const struct ifc_model *model, step_id project, double metres,
                                    struct arena *arena)
{
    struct shape_cache *cache = ARENA_NEW(arena, struct shape_cache, 1);

    if (cache)
        *cache = (struct shape_cache){.model = model,
                                      .units = {metres, angle_unit(model, project, arena)},
                                      .lock = PTHREAD_MUTEX_INITIALIZER};
    return cache;
}

void shape_cache_free(struct shape_cache *cache)
{
    if (cache)
        arena_free(&cache->arena);
}

void *shape_cache_copy(struct shape_cache *cache, const void *bytes, size_t size,
                       struct arena *scratch)
{
    if (size == 0 || scratch->failed)
        return NULL;
    (void)pthread_mutex_lock(&cache->lock);
    void *copy = arena_alloc(&cache->arena, size, 1);
    scratch->failed |= arena_take_failure(&cache->arena);
    (void)pthread_mutex_unlock(&cache->lock);
    return copy ? memcpy(copy, bytes, size) : NULL;
}

const void *shape_cache_find(struct shape_cache *cache, const struct map *map, step_id id)
{
    (void)pthread_mutex_lock(&cache->lock);
    const void *found = map_get(map, id).pointer;
    (void)pthread_mutex_unlock(&cache->lock);
    return found;
}

void shape_cache_enter(struct shape_cache *cache, struct map *map, step_id id, void *copy,
                       struct arena *scratch)
{
    if (scratch->failed)
        return;
    (void)pthread_mutex_lock(&cache->lock);
    map_set_pointer(&cache->arena, map, id, copy);
    scratch->failed |= arena_take_failure(&cache->arena);
    (void)pthread_mutex_unlock(&cache->lock);
}
