/* A hash map from 64-bit keys to numbers or pointers, in an arena. A zeroed map is empty. */
#ifndef IFCPORTS_BASE_MAP_H
#define IFCPORTS_BASE_MAP_H

#include "base/arena.h"

#include <stdint.h>

/* An absent key reads as zero, or NULL; storing that is how a key is removed. */
union map_value {
    uint64_t number;
    void *pointer;
};

struct map_entry {
    uint64_t key; /* never UINT64_MAX; stored plus one, so that zero is an empty entry */
    union map_value value;
};

struct map {
    struct map_entry *entries;
    size_t count;
    size_t capacity;
};

/* Makes room for `count` keys in all. */
bool map_reserve(struct arena *arena, struct map *map, size_t count);

/* Starts fetching the key's entry from memory, for a loop that will soon come to it. */
void map_prefetch(const struct map *map, uint64_t key);

union map_value map_get(const struct map *map, uint64_t key);

/*
 * The key's value, to read or set; the next call may move it. NULL where the key is new and memory
 * runs out.
 */
union map_value *map_slot(struct arena *arena, struct map *map, uint64_t key);

void map_set_number(struct arena *arena, struct map *map, uint64_t key, uint64_t number);
void map_set_pointer(struct arena *arena, struct map *map, uint64_t key, void *pointer);

/* For a map used as a set: whether the key was new. False where memory runs out. */
bool map_add(struct arena *arena, struct map *map, uint64_t key);

/* A key made from bytes. It is never 0 or UINT64_MAX, and the same on every machine. */
uint64_t map_hash(const char *bytes, size_t length);
uint64_t map_hash_text(const char *text);

/* Turns a sum of hashes, which is the same in any order, into a key: that is never UINT64_MAX. */
static inline uint64_t map_key_of_sum(uint64_t sum)
{
    return sum / 2;
}

#endif
