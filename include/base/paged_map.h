/*
 * A map for keys that come in long runs, as the numbers of new records do. A hash map scatters
 * those, and then misses the cache on each. Here neighbouring keys share a page.
 */
#ifndef IFCPORTS_BASE_PAGED_MAP_H
#define IFCPORTS_BASE_PAGED_MAP_H

#include "base/map.h"

enum { PAGED_MAP_PAGE = 64 };

struct paged_map_page {
    uint64_t keys; /* a bit for each key that has been given a slot */
    union map_value values[PAGED_MAP_PAGE];
};

/* A zeroed map is empty. */
struct paged_map {
    struct map pages; /* key / PAGED_MAP_PAGE -> struct paged_map_page */
    size_t count;     /* of the keys that have been given a slot */
};

/* An absent key reads as zero, or NULL. */
static inline union map_value paged_map_get(const struct paged_map *map, uint64_t key)
{
    const struct paged_map_page *page =
        map->count > 0 ? map_get(&map->pages, key / PAGED_MAP_PAGE).pointer : NULL;

    return page ? page->values[key % PAGED_MAP_PAGE] : (union map_value){0};
}

/* The key's value, to read or set. NULL only for a new key with no room. */
union map_value *paged_map_slot(struct arena *arena, struct paged_map *map, uint64_t key);

void paged_map_set_pointer(struct arena *arena, struct paged_map *map, uint64_t key, void *pointer);

#endif
