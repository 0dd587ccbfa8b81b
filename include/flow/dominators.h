/* Which vertices of a directed graph lie on every way from the root to a vertex. */
#ifndef IFCPORTS_FLOW_DOMINATORS_H
#define IFCPORTS_FLOW_DOMINATORS_H

#include "base/arena.h"

#include <stdint.h>

/* Vertices are numbered in the order of a depth-first search from the root, which is 0. */
struct flow_numbered_graph {
    uint32_t count;
    const uint32_t *parents; /* in that search */
    const uint32_t
        *first_from;      /* where each vertex's stretch of `from` begins; count + 1 entries */
    const uint32_t *from; /* the vertices that have an edge to it */
};

/* A vertex dominates those below it. Its parent has a lower number than it has. */
struct flow_dominator_tree {
    uint32_t *parents;
    uint32_t *places; /* an order in which each vertex is followed by all that it dominates */
    uint32_t *sizes;  /* how many it dominates, itself included */
};

/* In time n log n, with no recursion. False where memory runs out. */
bool flow_find_dominators(const struct flow_numbered_graph *graph, struct flow_dominator_tree *tree,
                          struct arena *arena);

static inline bool flow_dominates(const struct flow_dominator_tree *tree, uint32_t a, uint32_t b)
{
    return tree->places[b] - tree->places[a] < tree->sizes[a];
}

#endif
