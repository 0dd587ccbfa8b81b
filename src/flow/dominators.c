/*
 * Lengauer and Tarjan's algorithm, in its simple form. The semidominator of a vertex is the lowest
 * vertex that has a way to it over higher vertices only. These are found from the highest vertex
 * down, with a forest of the vertices done so far, and the dominators follow from them.
 */
#include "flow/dominators.h"

struct vertex {
    uint32_t semidominator;
    uint32_t ancestor;      /* in the forest; itself at the top of a tree */
    uint32_t best;          /* the one with the lowest semidominator on the way up to `ancestor` */
    uint32_t first_waiting; /* a list of the vertices whose semidominator this is; 0 ends it */
    uint32_t next_waiting;
};

/* The vertex with the lowest semidominator between `start` and the top of its tree, that aside. */
static uint32_t lowest_above(struct vertex *vertices, uint32_t *stack, uint32_t start)
{
    size_t depth = 0;

    for (uint32_t at = start; vertices[vertices[at].ancestor].ancestor != vertices[at].ancestor;
         at = vertices[at].ancestor)
        stack[depth++] = at;
    /* Each vertex on the way is hung directly below the top, so that the next climb is short. */
    while (depth > 0) {
        struct vertex *vertex = &vertices[stack[--depth]];
        const struct vertex *above = &vertices[vertex->ancestor];

        if (vertices[above->best].semidominator < vertices[vertex->best].semidominator)
            vertex->best = above->best;
        vertex->ancestor = above->ancestor;
    }
    return vertices[start].best;
}

static void find_parents(const struct flow_numbered_graph *graph, struct vertex *vertices,
                         uint32_t *stack, uint32_t *dominators)
{
    for (uint32_t i = 0; i < graph->count; i++)
        vertices[i] = (struct vertex){.semidominator = i, .ancestor = i, .best = i};
    for (uint32_t at = graph->count - 1; at > 0; at--) {
        struct vertex *vertex = &vertices[at];
        const uint32_t parent = graph->parents[at];

        for (uint32_t i = graph->first_from[at]; i < graph->first_from[at + 1]; i++) {
            const uint32_t lowest = lowest_above(vertices, stack, graph->from[i]);

            if (vertices[lowest].semidominator < vertex->semidominator)
                vertex->semidominator = vertices[lowest].semidominator;
        }
        vertex->next_waiting = vertices[vertex->semidominator].first_waiting;
        vertices[vertex->semidominator].first_waiting = at;
        vertex->ancestor = parent;
        for (uint32_t i = vertices[parent].first_waiting; i != 0; i = vertices[i].next_waiting) {
            const uint32_t lowest = lowest_above(vertices, stack, i);

            dominators[i] =
                vertices[lowest].semidominator < vertices[i].semidominator ? lowest : parent;
        }
        vertices[parent].first_waiting = 0;
    }
    for (uint32_t at = 1; at < graph->count; at++) {
        if (dominators[at] != vertices[at].semidominator)
            dominators[at] = dominators[dominators[at]];
    }
}

bool flow_find_dominators(const struct flow_numbered_graph *graph, struct flow_dominator_tree *tree,
                          struct arena *arena)
{
    struct vertex *vertices = ARENA_NEW(arena, struct vertex, graph->count);
    uint32_t *next_place = ARENA_NEW(arena, uint32_t, graph->count);

    tree->parents = ARENA_NEW(arena, uint32_t, graph->count);
    tree->places = ARENA_NEW(arena, uint32_t, graph->count);
    tree->sizes = ARENA_NEW(arena, uint32_t, graph->count);
    if (!vertices || !next_place || !tree->parents || !tree->places || !tree->sizes)
        return false;
    find_parents(graph, vertices, next_place, tree->parents);
    for (uint32_t at = graph->count - 1; at > 0; at--)
        tree->sizes[tree->parents[at]] += ++tree->sizes[at];
    tree->sizes[0]++;
    next_place[0] = 1;
    for (uint32_t at = 1; at < graph->count; at++) {
        tree->places[at] = next_place[tree->parents[at]];
        next_place[tree->parents[at]] += tree->sizes[at];
        next_place[at] = tree->places[at] + 1;
    }
    return true;
}
