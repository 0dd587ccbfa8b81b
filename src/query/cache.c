#include "query/cache.h"

enum { MOST_COLUMNS = 16 };

void query_cache_check(struct query_cache *cache, const struct net *net)
{
    if (!cache)
        return;
    if (cache->revision != net->revision || cache->units != net->units.choice ||
        cache->arena.failed || cache->columns.count > MOST_COLUMNS)
        query_cache_free(cache);
    cache->revision = net->revision;
    cache->units = net->units.choice;
}

void query_cache_free(struct query_cache *cache)
{
    arena_free(&cache->arena);
    *cache = (struct query_cache){0};
}
