#include "base/pairs.h"

#include "base/parallel.h"

#include <stdatomic.h>
#include <string.h>

enum {
    DIGIT_BITS = 8,
    DIGITS = 1 << DIGIT_BITS,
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

struct indexing {
    const struct pairs_directory *directory;
    struct pairs_slice *slices;
    atomic_bool has_repeats;
};

static bool holds_repeat(const struct pair *pairs, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        if (pairs[i - 1].key == pairs[i].key)
            return true;
    }
    return false;
}

static void index_slices(void *context, struct parallel_slice range)
{
    struct indexing *indexing = context;
    const struct pairs_directory directory = *indexing->directory;
    const struct pair *items = directory.pairs;
    const uint64_t first_key = directory.lowest + ((uint64_t)range.begin << directory.shift);
    const uint64_t span = (uint64_t)1 << directory.shift;
    size_t at = count_below(items, directory.count, first_key);
    bool has_repeats = false;

    for (size_t slice = range.begin; slice < range.end; slice++) {
        const uint64_t base = directory.lowest + ((uint64_t)slice << directory.shift);
        const size_t start = at;
        uint64_t keys = 0;

        for (; at < directory.count && items[at].key - base < span; at++) {
            pairs_prefetch_ahead(items, at, directory.count);
            keys |= (uint64_t)1 << (items[at].key - base) % 64;
        }
        indexing->slices[slice] = (struct pairs_slice){start, keys};
        /* Keys that each have a bit to themselves are all different. */
        if (pairs_count_bits(keys) != at - start)
            has_repeats |= holds_repeat(items + start, at - start);
    }
    if (has_repeats)
        indexing->has_repeats = true;
}

bool pairs_index(struct arena *arena, const pair_array *pairs, unsigned threads,
                 struct pairs_directory *directory)
{
    *directory = (struct pairs_directory){0};
    if (pairs->count == 0)
        return true;
    const uint64_t lowest = pairs->items[0].key;
    const uint64_t range = pairs->items[pairs->count - 1].key - lowest;
    unsigned shift = PAIRS_DENSE_SHIFT;
    while (shift < 63 && range >> shift > pairs->count)
        shift++;
    const size_t slice_count = (size_t)(range >> shift) + 1;
    struct indexing indexing = {.directory = directory,
                                .slices = ARENA_NEW(arena, struct pairs_slice, slice_count + 1)};
    if (!indexing.slices)
        return false;

    *directory = (struct pairs_directory){
        .pairs = pairs->items,
        .count = pairs->count,
        .slices = indexing.slices,
        .slice_count = slice_count,
        .lowest = lowest,
        .shift = shift,
    };
    parallel_for(threads, slice_count, arena, index_slices, &indexing);
    indexing.slices[slice_count].start = pairs->count;
    directory->has_repeats = indexing.has_repeats;
    directory->is_dense = shift == PAIRS_DENSE_SHIFT && !directory->has_repeats;
    return true;
}

const struct pair *pairs_search(const struct pairs_directory *directory, size_t slice, uint64_t key)
{
    const size_t start = directory->slices[slice].start;
    const size_t end = directory->slices[slice + 1].start;
    const size_t at = start + count_below(directory->pairs + start, end - start, key);

    return at < end && directory->pairs[at].key == key ? &directory->pairs[at] : NULL;
}
