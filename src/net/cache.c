#include "net/cache.h"

#include <pthread.h>
#include <stdatomic.h>

struct net_cache {
    struct arena arena;
    _Atomic(const void *) indexes[NET_CACHED_COUNT];
};

static pthread_mutex_t building = PTHREAD_MUTEX_INITIALIZER;

struct net_cache *net_cache_new(struct arena *arena)
{
    return ARENA_NEW(arena, struct net_cache, 1);
}

void net_cache_free(struct net_cache *cache)
{
    if (cache)
        arena_free(&cache->arena);
}

const void *net_cached(const struct net *net, enum net_cached which,
                       const void *(*build)(const struct net *net, struct arena *arena),
                       struct arena *arena)
{
    struct net_cache *cache = net->cache;
    struct arena own = {0};

    if (cache->indexes[which])
        return cache->indexes[which];
    (void)pthread_mutex_lock(&building);
    const void *built = cache->indexes[which] ? NULL : build(net, &own);
    if (built && !own.failed) {
        arena_adopt(&cache->arena, &own);
        cache->indexes[which] = built;
    }
    (void)pthread_mutex_unlock(&building);
    arena_finish(&own, arena);
    return cache->indexes[which];
}
