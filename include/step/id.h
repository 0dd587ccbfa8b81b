/*
 * Ids of records. With one file open, a record's id is its instance number. Where several are open,
 * the same number means another record in each, so the top 16 bits of an id say which file it is
 * in. Ids can then be compared, sorted and used as keys with no thought for the files. An id that
 * is looked up in the wrong file finds nothing.
 */
#ifndef IFCPORTS_STEP_ID_H
#define IFCPORTS_STEP_ID_H

#include "base/array.h"

#include <inttypes.h>

/* 0 stands for no record. An instance number runs from 1 to INT64_MAX. */
typedef uint64_t step_id;

/* For printf, with an instance number: "#123". For users, see NET_ID in net/id.h. */
#define STEP_ID "#%" PRIu64

/* The top 16 bits of the ids of a file. It is 0 for a file that is open alone. */
typedef uint16_t step_prefix;

enum { STEP_PREFIX_SHIFT = 48, STEP_ONE_OF_SEVERAL = 0x8000 };

/* The highest instance number in a file that is one of several. The next bit marks a seam. */
#define STEP_HIGHEST_SHARED_NUMBER ((UINT64_C(1) << (STEP_PREFIX_SHIFT - 1)) - 1)

static inline step_prefix step_prefix_of(step_id id)
{
    return id > INT64_MAX ? (step_prefix)(id >> STEP_PREFIX_SHIFT) : 0;
}

/* Which of the open files it is in, from 0. */
static inline size_t step_place_of(step_id id)
{
    return step_prefix_of(id) % STEP_ONE_OF_SEVERAL;
}

/* The instance number, as the file writes it. */
static inline uint64_t step_number_of(step_id id)
{
    return id > INT64_MAX ? id & STEP_HIGHEST_SHARED_NUMBER : id;
}

/* 0 for a number that no record of such a file can have. */
static inline step_id step_id_in(step_prefix prefix, uint64_t number)
{
    if (!prefix)
        return number <= INT64_MAX ? number : 0;
    return number && number <= STEP_HIGHEST_SHARED_NUMBER
               ? (step_id)prefix << STEP_PREFIX_SHIFT | number
               : 0;
}

typedef ARRAY(step_id) step_id_array;

static inline int step_compare_ids(const void *a, const void *b)
{
    return COMPARE(*(const step_id *)a, *(const step_id *)b);
}

/* Sorts, and drops repeats. */
static inline void step_ids_tidy(step_id_array *ids)
{
    size_t kept = 0;

    ARRAY_SORT(ids, step_compare_ids);
    for (size_t i = 0; i < ids->count; i++) {
        if (kept == 0 || ids->items[kept - 1] != ids->items[i])
            ids->items[kept++] = ids->items[i];
    }
    ids->count = kept;
}

static inline bool step_ids_contain(const step_id_array *ids, step_id id)
{
    for (size_t i = 0; i < ids->count; i++) {
        if (ids->items[i] == id)
            return true;
    }
    return false;
}

#endif
