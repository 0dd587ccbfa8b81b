#include "report/cache.h"

enum { MOST_COLUMNS = 16 };

void report_cache_check(struct report_cache *cache, const struct net *net)
{
    if (!cache)
        return;
    if (cache->revision != net->revision || cache->units != net->units.choice ||
        cache->arena.failed || cache->columns.count > MOST_COLUMNS)
        report_cache_free(cache);
    cache->revision = net->revision;
    cache->units = net->units.choice;
}

void report_cache_free(struct report_cache *cache)
{
    arena_free(&cache->arena);
    *cache = (struct report_cache){0};
}
