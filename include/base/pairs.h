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

/* Sorts by key in linear time, keeping the order of equal keys. A failure is noted in `arena`. */
void pairs_sort(struct arena *arena, pair_array *pairs);

/* Merges sorted `more` into sorted `pairs`; quick where the two hardly overlap. */
void pairs_merge(struct arena *arena, pair_array *pairs, const pair_array *more);

/* Finds keys in a sorted array in about constant time, and at worst in logarithmic time. */
struct pairs_directory {
    const struct pair *pairs;
    size_t count;
    size_t *starts; /* where each equal slice of the range of keys begins */
    unsigned shift;
    bool has_repeats; /* some key is there twice */
};

/* Borrows `pairs`, which must then stay as they are. */
bool pairs_index(struct arena *arena, const pair_array *pairs, struct pairs_directory *directory);

/* The first pair with this key, or NULL. */
const struct pair *pairs_find(const struct pairs_directory *directory, uint64_t key);

#endif
