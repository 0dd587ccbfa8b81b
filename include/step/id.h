/* Instance numbers. */
#ifndef IFCPORTS_STEP_ID_H
#define IFCPORTS_STEP_ID_H

#include "base/array.h"

#include <inttypes.h>

/* From 1 to INT64_MAX; 0 stands for no record. */
typedef uint64_t step_id;

/* For printf: "#123". */
#define STEP_ID "#%" PRIu64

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
