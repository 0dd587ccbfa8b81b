#include "report/cache.h"

void report_cache_free(struct report_cache *cache)
{
    arena_free(&cache->arena);
    *cache = (struct report_cache){0};
}
