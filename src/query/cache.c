#include "query/cache.h"

#include "net/cache.h"

enum { MOST_COLUMNS = 16 };

static void *new_cache(const struct net *net, struct arena *arena)
{
    struct query_cache *cache = ARENA_NEW(arena, struct query_cache, 1);

    (void)net;
    if (cache)
        cache->arena = arena;
    return cache;
}

struct query_cache *query_cache_of(const struct net *net, struct arena *arena)
{
    return net_cached(net, NET_CACHED_CELLS, new_cache, arena);
}

void query_cache_trim(const struct net *net, struct arena *arena)
{
    const struct query_cache *cache = query_cache_of(net, arena);

    if (cache && (cache->arena->failed || cache->columns.count > MOST_COLUMNS))
        net_cache_drop(net, NET_CACHED_CELLS);
}
