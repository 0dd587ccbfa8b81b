#include "shape/cache.h"

struct shape_cache *shape_cache_new(const struct ifc_model *model, const struct ifc_units *units,
                                    shape_parts_getter *get_parts, const void *graph,
                                    struct arena *arena)
{
    struct shape_cache *cache = ARENA_NEW(arena, struct shape_cache, 1);

    if (cache)
        *cache = (struct shape_cache){
            .model = model,
            .units = {units->of[IFC_DIM_LENGTH].factor, units->of[IFC_DIM_ANGLE].factor},
            .get_parts = get_parts,
            .graph = graph,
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
