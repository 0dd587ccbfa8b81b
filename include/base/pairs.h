/* Arrays of keyed numbers, for sorting and searching millions of them. */
#ifndef IFCPORTS_BASE_PAIRS_H
#define IFCPORTS_BASE_PAIRS_H

#include "base/array.h"

#include <stdint.h>

struct pair {
    uint64_t key;
    uint64_t value;
};

typedef ARRAY(struct pair) pair_array;

/*
 * For a pass over more pairs than the cache holds: fetches the next page of memory, which
 * processors do not do by themselves.
 */
PREFETCHER void pairs_prefetch_ahead(const struct pair *pairs, size_t at, size_t count)
{
    enum { AHEAD = 4096 / sizeof(struct pair) };

    if (at + AHEAD < count)
        __builtin_prefetch(&pairs[at + AHEAD]);
}

/* Sorts by key in linear time, keeping the order of equal keys. A failure is noted in `arena`. */
void pairs_sort(struct arena *arena, pair_array *pairs);

/* Merges sorted `more` into sorted `pairs`; quick where the two hardly overlap. */
void pairs_merge(struct arena *arena, pair_array *pairs, const pair_array *more);

/* A directory cuts the range of keys into equal slices, and notes where each starts. */
struct pairs_slice {
    size_t start;  /* the index of its first pair */
    uint64_t keys; /* in a dense directory, a bit for each key that is there */
};

enum { PAIRS_DENSE_SHIFT = 6 };

/* Finds keys in a sorted array in about constant time, and at worst in logarithmic time. */
struct pairs_directory {
    const struct pair *pairs;
    size_t count;
    struct pairs_slice *slices;
    size_t slice_count;
    uint64_t lowest;
    unsigned shift;   /* a slice spans two to this power */
    bool has_repeats; /* some key is there twice */
    bool is_dense;    /* a slice spans 64 keys, so counting bits takes the place of searching */
};

/* Borrows `pairs`, which must then stay as they are. */
bool pairs_index(struct arena *arena, const pair_array *pairs, unsigned threads,
                 struct pairs_directory *directory);

/* The binary search within one slice that pairs_find uses where the directory is not dense. */
const struct pair *pairs_search(const struct pairs_directory *directory, size_t slice,
                                uint64_t key);

/*
 * Counts the bits that are set. __builtin_popcountll is a slow library call, unless the build is
 * for newer processors only.
 */
static inline size_t pairs_count_bits(uint64_t bits)
{
    bits -= bits >> 1 & 0x5555555555555555U;
    bits = (bits & 0x3333333333333333U) + (bits >> 2 & 0x3333333333333333U);
    bits = (bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0FU;
    return (size_t)(bits * 0x0101010101010101U >> 56);
}

/* The first pair with this key, or NULL. */
static inline const struct pair *pairs_find(const struct pairs_directory *directory, uint64_t key)
{
    const uint64_t offset = key - directory->lowest;
    const uint64_t place = offset >> directory->shift;

    if (key < directory->lowest || place >= directory->slice_count)
        return NULL;
    if (!directory->is_dense)
        return pairs_search(directory, (size_t)place, key);
    const struct pairs_slice *slice = &directory->slices[place];
    const uint64_t bit = (uint64_t)1 << offset % 64;
    const size_t before = pairs_count_bits(slice->keys & (bit - 1));
    return slice->keys & bit ? &directory->pairs[slice->start + before] : NULL;
}

#endif
