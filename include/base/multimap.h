/* A map from a key to several numbers, made for keys that nearly always have just one. */
#ifndef IFCPORTS_BASE_MULTIMAP_H
#define IFCPORTS_BASE_MULTIMAP_H

#include "base/map.h"
#include "base/pairs.h"

struct multimap {
    struct map first;            /* key -> its first number, which is never 0 */
    struct map latest;           /* key -> 1 + the index in `further` of its last number */
    pair_array further;          /* each a number, and 1 + the index of the one before */
    ARRAY(uint64_t) shared_keys; /* those with more than one number */
};

void multimap_add(struct arena *arena, struct multimap *map, uint64_t key, uint64_t number);

/* Walks the numbers of a key. One that was added twice may come twice. */
struct multimap_walk {
    const struct multimap *map;
    uint64_t first;
    uint64_t further;
};

struct multimap_walk multimap_find(const struct multimap *map, uint64_t key);
bool multimap_next(struct multimap_walk *walk, uint64_t *number);

#endif
