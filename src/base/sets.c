#include "base/sets.h"

uint32_t *sets_new(size_t count, struct arena *arena)
{
    uint32_t *parents = ARENA_NEW(arena, uint32_t, count);

    for (uint32_t i = 0; parents && i < count; i++)
        parents[i] = i;
    return parents;
}

uint32_t sets_root(uint32_t *parents, uint32_t number)
{
    /* Halving the path on the way keeps later searches short. */
    while (parents[number] != number) {
        parents[number] = parents[parents[number]];
        number = parents[number];
    }
    return number;
}

bool sets_merge(uint32_t *parents, uint32_t a, uint32_t b)
{
    const uint32_t first = sets_root(parents, a);
    const uint32_t second = sets_root(parents, b);

    if (first < second)
        parents[second] = first;
    else
        parents[first] = second;
    return first != second;
}

void sets_flatten(uint32_t *parents, size_t count)
{
    /* A parent is never higher than its child, so it has its root by then. */
    for (size_t i = 0; i < count; i++)
        parents[i] = parents[parents[i]];
}
