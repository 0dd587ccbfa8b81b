#include "net/cache.h"

#include <stdatomic.h>

struct net_cache {
    struct arena arena;
    _Atomic(const void *) indexes[NET_CACHED_COUNT];
};

struct net_cache *net_cache_new(struct arena *arena)
{
    return ARENA_NEW(arena, struct net_cache, 1);
}

void net_cache_free(struct net_cache *cache)
{
    if (cache)
        arena_free(&cache->arena);
}
