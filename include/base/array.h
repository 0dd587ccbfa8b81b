/* Typed arrays that grow in an arena, always the same one. A zeroed array is empty. */
#ifndef IFCPORTS_BASE_ARRAY_H
#define IFCPORTS_BASE_ARRAY_H

#include "base/arena.h"

#define COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof((fixed_array)[0]))

// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot be bracketed
#define ARRAY(type)      \
    struct {             \
        type *items;     \
        size_t count;    \
        size_t capacity; \
    }
// NOLINTEND(bugprone-macro-parentheses)

/* Makes room for `wanted` items in all. False where memory runs out. */
#define ARRAY_RESERVE(arena, array, wanted)                                              \
    ((wanted) <= (array)->capacity ||                                                    \
     ((array)->items = array_grow((arena), (array)->items, &(array)->capacity, (wanted), \
                                  sizeof *(array)->items),                               \
      (wanted) <= (array)->capacity))

/* Where memory runs out the item is dropped, and the arena remembers. */
#define ARRAY_PUSH(arena, array, ...)                              \
    do {                                                           \
        if (ARRAY_RESERVE((arena), (array), (array)->count + 1)) { \
            (array)->items[(array)->count] = (__VA_ARGS__);        \
            (array)->count++;                                      \
        }                                                          \
    } while (0)

#define ARRAY_SORT(array, compare) \
    array_sort((array)->items, (array)->count, sizeof *(array)->items, (compare))

/* -1, 0 or 1, for comparison functions. */
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

/* Marks a function that only prefetches. Unless it is inlined, gcc drops each call as useless. */
#define PREFETCHER __attribute__((always_inline)) static inline

typedef ARRAY(const char *) string_array;

/* For the macros above. Gives `items` back, with `capacity` unchanged, where memory runs out. */
void *array_grow(struct arena *arena, void *items, size_t *capacity, size_t wanted, size_t size);
void array_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

/* As qsort_r, whose arguments differ from one system to the next. */
void array_sort_with(void *items, size_t count, size_t size,
                     int (*compare)(const void *a, const void *b, void *context), void *context);

/* Orders a string_array by bytes. */
int array_compare_strings(const void *a, const void *b);

#endif
