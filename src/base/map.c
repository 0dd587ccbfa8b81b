#include "base/map.h"

#include <string.h>

enum { FIRST_CAPACITY = 16 };

static uint64_t mix(uint64_t value)
{
    value = (value ^ value >> 32) * 0x9e3779b97f4a7c15U;
    value = (value ^ value >> 29) * 0xd6e8feb86659fd93U;
    return value ^ value >> 32;
}

/* The key's entry, or the empty one where it belongs. */
static struct map_entry *probe(const struct map *map, uint64_t stored_key)
{
    const size_t mask = map->capacity - 1;
    size_t at = mix(stored_key) & mask;

    while (map->entries[at].key != 0 && map->entries[at].key != stored_key)
        at = (at + 1) & mask;
    return &map->entries[at];
}

static bool has_room(size_t capacity, size_t count)
{
    return count <= capacity / 4 * 3;
}

bool map_reserve(struct arena *arena, struct map *map, size_t count)
{
    if (has_room(map->capacity, count))
        return true;
    struct map larger = {.count = map->count, .capacity = FIRST_CAPACITY};
    while (!has_room(larger.capacity, count))
        larger.capacity *= 2;
    larger.entries = ARENA_NEW(arena, struct map_entry, larger.capacity);
    if (!larger.entries)
        return false;
    /*
     * A fresh page that is read before it is written faults twice, and stalls every other thread.
     */
    memset(larger.entries, 0, larger.capacity * sizeof *larger.entries);
    for (size_t i = 0; map->entries && i < map->capacity; i++) {
        if (map->entries[i].key != 0)
            *probe(&larger, map->entries[i].key) = map->entries[i];
    }
    *map = larger;
    return true;
}

void map_prefetch(const struct map *map, uint64_t key)
{
    if (map->entries)
        __builtin_prefetch(&map->entries[mix(key + 1) & (map->capacity - 1)]);
}

union map_value map_get(const struct map *map, uint64_t key)
{
    return map->count > 0 ? probe(map, key + 1)->value : (union map_value){0};
}

union map_value *map_slot(struct arena *arena, struct map *map, uint64_t key)
{
    struct map_entry *entry = map->entries ? probe(map, key + 1) : NULL;

    if (entry && entry->key != 0)
        return &entry->value;
    if (!entry || !has_room(map->capacity, map->count + 1)) {
        if (!map_reserve(arena, map, map->count + 1) || !map->entries)
            return NULL;
        entry = probe(map, key + 1);
    }
    entry->key = key + 1;
    map->count++;
    return &entry->value;
}

void map_set_number(struct arena *arena, struct map *map, uint64_t key, uint64_t number)
{
    union map_value *slot = map_slot(arena, map, key);

    if (slot)
        slot->number = number;
}

void map_set_pointer(struct arena *arena, struct map *map, uint64_t key, void *pointer)
{
    union map_value *slot = map_slot(arena, map, key);

    if (slot)
        slot->pointer = pointer;
}

bool map_add(struct arena *arena, struct map *map, uint64_t key)
{
    union map_value *slot = map_slot(arena, map, key);

    if (!slot || slot->number != 0)
        return false;
    slot->number = 1;
    return true;
}

uint64_t map_hash(const char *bytes, size_t length)
{
    uint64_t hash = length;
    uint64_t word = 0;

    for (; length >= sizeof word; length -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        word = __builtin_bswap64(word);
#endif
        hash = mix(hash ^ word);
        bytes += sizeof word;
    }
    word = 0;
    for (size_t i = 0; i < length; i++)
        word = word << 8 | (unsigned char)bytes[i];
    return (mix(hash ^ word) >> 1) + 1;
}

uint64_t map_hash_text(const char *text)
{
    return map_hash(text, strlen(text));
}
