#include "base/array.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 4 };

void *array_grow(struct arena *arena, void *items, size_t *capacity, size_t wanted, size_t size)
{
    size_t larger = *capacity ? *capacity * 2 : FIRST_CAPACITY;
    size_t total = 0;

    if (larger < wanted)
        larger = wanted;
    if (__builtin_mul_overflow(larger, size, &total)) {
        arena->failed = true;
        return items;
    }
    void *grown = arena_grow(arena, items, *capacity * size, total);
    if (!grown)
        return items;
    *capacity = larger;
    return grown;
}

void array_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    const char *bytes = items;

    /* Most arrays are short and already in order. */
    for (size_t i = 1; i < count; i++) {
        if (compare(bytes + (i - 1) * size, bytes + i * size) > 0) {
            qsort(items, count, size, compare);
            return;
        }
    }
}

struct comparison {
    int (*compare)(const void *a, const void *b, void *context);
    void *context;
};

/* qsort passes no context, so it waits here. */
static _Thread_local struct comparison current;

static int compare_with_context(const void *a, const void *b)
{
    return current.compare(a, b, current.context);
}

void array_sort_with(void *items, size_t count, size_t size,
                     int (*compare)(const void *a, const void *b, void *context), void *context)
{
    const struct comparison outer = current; /* a comparison may itself sort */

    current = (struct comparison){compare, context};
    array_sort(items, count, size, compare_with_context);
    current = outer;
}

int array_compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}
