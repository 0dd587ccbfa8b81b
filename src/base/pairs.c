#include "base/pairs.h"

#include <string.h>

enum {
    DIGIT_BITS = 8,
    DIGITS = 1 << DIGIT_BITS,
    PAIRS_PER_SLICE = 16,
};

static void sort_by_digit(const struct pair *from, struct pair *to, size_t count, unsigned shift)
{
    size_t starts[DIGITS] = {0};
    size_t total = 0;

    for (size_t i = 0; i < count; i++)
        starts[from[i].key >> shift & (DIGITS - 1)]++;
    for (size_t digit = 0; digit < DIGITS; digit++) {
        const size_t size = starts[digit];

        starts[digit] = total;
        total += size;
    }
    for (size_t i = 0; i < count; i++)
        to[starts[from[i].key >> shift & (DIGITS - 1)]++] = from[i];
}

void pairs_sort(struct arena *arena, pair_array *pairs)
{
    uint64_t varying = 0;
    bool sorted = true;

    for (size_t i = 1; i < pairs->count; i++) {
        varying |= pairs->items[i].key ^ pairs->items[0].key;
        sorted &= pairs->items[i - 1].key <= pairs->items[i].key;
    }
    if (sorted)
        return;

    struct arena scratch = {0};
    struct pair *from = pairs->items;
    struct pair *to = ARENA_NEW(&scratch, struct pair, pairs->count);
    for (unsigned shift = 0; to && shift < 64; shift += DIGIT_BITS) {
        if (varying >> shift & (DIGITS - 1)) {
            struct pair *emptied = from;

            sort_by_digit(from, to, pairs->count, shift);
            from = to;
            to = emptied;
        }
    }
    if (from != pairs->items)
        memcpy(pairs->items, from, pairs->count * sizeof *from);
    arena_finish(&scratch, arena);
}

/* How many of the first `count` pairs have a key below `key`. */
static size_t count_below(const struct pair *pairs, size_t count, uint64_t key)
{
    size_t low = 0;

    while (count > 1) {
        const size_t half = count / 2;

        low += pairs[low + half - 1].key < key ? half : 0;
        count -= half;
    }
    return low + (count == 1 && pairs[low].key < key);
}

/* As count_below, but quicker the nearer the answer is to `count`. */
static size_t count_below_from_end(const struct pair *pairs, size_t count, uint64_t key)
{
    size_t reach = 1;

    while (reach < count && pairs[count - reach].key >= key)
        reach *= 2;
    if (reach > count)
        reach = count;
    return count - reach + count_below(pairs + count - reach, reach, key);
}

void pairs_merge(struct arena *arena, pair_array *pairs, const pair_array *more)
{
    size_t kept = pairs->count;
    size_t left = more->count;

    if (left == 0 || !ARRAY_RESERVE(arena, pairs, kept + left))
        return;
    pairs->count = kept + left;
    struct pair *items = pairs->items;
    /* From the back, moving each stretch that one side has to itself in one piece. */
    while (left > 0 && kept > 0) {
        const size_t later = count_below_from_end(more->items, left, items[kept - 1].key);

        memcpy(items + kept + later, more->items + later, (left - later) * sizeof *items);
        left = later;
        if (left == 0)
            break;
        const size_t stay = count_below_from_end(items, kept, more->items[left - 1].key);
        memmove(items + stay + left, items + stay, (kept - stay) * sizeof *items);
        kept = stay;
    }
    memcpy(items, more->items, left * sizeof *items);
}

bool pairs_index(struct arena *arena, const pair_array *pairs, struct pairs_directory *directory)
{
    *directory = (struct pairs_directory){0};
    if (pairs->count == 0)
        return true;
    const struct pair *items = pairs->items;
    const uint64_t range = items[pairs->count - 1].key - items[0].key;
    unsigned shift = 0;
    while (shift < 63 && range >> shift > pairs->count / PAIRS_PER_SLICE)
        shift++;
    const size_t slices = (size_t)(range >> shift) + 1;
    size_t *starts = ARENA_NEW(arena, size_t, slices + 1);
    if (!starts)
        return false;

    /* Each slice first learns where it ends; an empty one then takes the end of the one before. */
    const uint64_t lowest = items[0].key;
    const size_t count = pairs->count;
    bool has_repeats = false;
    starts[1] = 1;
    for (size_t i = 1; i < count; i++) {
        starts[((items[i].key - lowest) >> shift) + 1] = i + 1;
        has_repeats |= items[i].key == items[i - 1].key;
    }
    for (size_t slice = 1; slice <= slices; slice++) {
        if (starts[slice] == 0)
            starts[slice] = starts[slice - 1];
    }
    *directory = (struct pairs_directory){items, count, starts, shift, has_repeats};
    return true;
}

const struct pair *pairs_find(const struct pairs_directory *directory, uint64_t key)
{
    const struct pair *pairs = directory->pairs;

    if (directory->count == 0 || key < pairs[0].key || key > pairs[directory->count - 1].key)
        return NULL;
    const size_t *slice = &directory->starts[(key - pairs[0].key) >> directory->shift];
    const size_t at = slice[0] + count_below(pairs + slice[0], slice[1] - slice[0], key);
    return pairs[at].key == key ? &pairs[at] : NULL;
}
