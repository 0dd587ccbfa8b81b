/* What every walk over the graph of flow/circuits.h needs. */
#ifndef IFCPORTS_FLOW_REACH_H
#define IFCPORTS_FLOW_REACH_H

#include "flow/circuits.h"

/* A port's vertex, or all those of an element; for plant, those of its parts too. */
flow_vertex_array flow_vertices_of(const struct flow_circuits *circuits,
                                   const struct net_node *node, struct arena *arena);

flow_vertex_array flow_all_plant(const struct flow_circuits *circuits, bool with_movers,
                                 struct arena *arena);

/* The elements of these vertices, by rising number and each once. */
net_nodes flow_elements_at(const struct flow_circuits *circuits, const flow_vertex_array *vertices,
                           struct arena *arena);

/* Whether two edges of a vertex are one joint written twice: same neighbour, same spot. */
bool flow_edges_are_twins(const struct flow_edge *a, const struct flow_edge *b, double tolerance);

/*
 * Each vertex has a number for a walk to use. Starting a walk sets them all to 0 at no cost, so a
 * walk takes time only for what it reaches. The marks of the walk before are lost.
 */
static inline void flow_start_walk(struct flow_circuits *circuits)
{
    circuits->walk++;
}

static inline uint32_t *flow_mark_of(struct flow_circuits *circuits, uint32_t place)
{
    struct flow_mark *mark = &circuits->marks[place];

    if (mark->walk != circuits->walk)
        *mark = (struct flow_mark){.walk = circuits->walk};
    return &mark->number;
}

/* Adds a vertex to a walk's queue unless it is marked, and marks it with its place there plus 1. */
void flow_enqueue(struct flow_circuits *circuits, flow_vertex_array *queue, uint32_t place,
                  struct arena *arena);

/*
 * Starts a walk, and gives all that is reached from `starts`, nearest first and the starts too. Any
 * other vertex for which `passes` is false is reached but not left. `passes` may be NULL.
 */
flow_vertex_array flow_reach(struct flow_circuits *circuits, const flow_vertex_array *starts,
                             enum flow_way way, bool (*passes)(const struct flow_vertex *vertex),
                             struct arena *arena);

#endif
