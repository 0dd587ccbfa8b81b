#include "base/paged_map.h"

union map_value *paged_map_slot(struct arena *arena, struct paged_map *map, uint64_t key)
{
    const uint64_t bit = (uint64_t)1 << key % PAGED_MAP_PAGE;
    union map_value *slot = map_slot(arena, &map->pages, key / PAGED_MAP_PAGE);

    if (slot && !slot->pointer)
        slot->pointer = ARENA_NEW(arena, struct paged_map_page, 1);
    struct paged_map_page *page = slot ? slot->pointer : NULL;
    if (!page)
        return NULL;
    map->count += !(page->keys & bit);
    page->keys |= bit;
    return &page->values[key % PAGED_MAP_PAGE];
}

void paged_map_set_pointer(struct arena *arena, struct paged_map *map, uint64_t key, void *pointer)
{
    union map_value *slot = paged_map_slot(arena, map, key);

    if (slot)
        slot->pointer = pointer;
}
