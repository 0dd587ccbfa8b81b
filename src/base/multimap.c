#include "base/multimap.h"

void multimap_add(struct arena *arena, struct multimap *map, uint64_t key, uint64_t number)
{
    union map_value *first = map_slot(arena, &map->first, key);

    if (first && first->number == 0)
        first->number = number;
    if (!first || first->number == number)
        return;
    union map_value *latest = map_slot(arena, &map->latest, key);
    if (!latest || !ARRAY_RESERVE(arena, &map->further, map->further.count + 1))
        return;
    if (latest->number == 0)
        ARRAY_PUSH(arena, &map->shared_keys, key);
    map->further.items[map->further.count++] = (struct pair){number, latest->number};
    latest->number = map->further.count;
}

struct multimap_walk multimap_find(const struct multimap *map, uint64_t key)
{
    return (struct multimap_walk){map, map_get(&map->first, key).number,
                                  map_get(&map->latest, key).number};
}

bool multimap_next(struct multimap_walk *walk, uint64_t *number)
{
    if (walk->first != 0) {
        *number = walk->first;
        walk->first = 0;
        return true;
    }
    if (walk->further == 0)
        return false;
    *number = walk->map->further.items[walk->further - 1].key;
    walk->further = walk->map->further.items[walk->further - 1].value;
    return true;
}
