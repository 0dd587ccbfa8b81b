/* What every walk over the graph of net/circuits.h needs. */
#ifndef IFCPORTS_NET_REACH_H
#define IFCPORTS_NET_REACH_H

#include "net/circuits.h"

/* A port's vertex, or all those of an element; for plant, those of its parts too. */
net_vertex_array net_vertices_of(const struct net_circuits *circuits, const struct net_node *node,
                                 struct arena *arena);

/* The elements of these vertices, by rising number and each once. */
net_nodes net_elements_at(const struct net_circuits *circuits, const net_vertex_array *vertices,
                          struct arena *arena);

/* Whether two edges of a vertex are one joint written twice: same neighbour, same spot. */
bool net_edges_are_twins(const struct net_edge *a, const struct net_edge *b, double tolerance);

/*
 * Each vertex has a number for a walk to use. Starting a walk sets them all to 0 at no cost, so a
 * walk takes time only for what it reaches. The marks of the walk before are lost.
 */
static inline void net_start_walk(struct net_circuits *circuits)
{
    circuits->walk++;
}

static inline uint32_t *net_mark_of(struct net_circuits *circuits, uint32_t place)
{
    struct net_vertex *vertex = &circuits->vertices.items[place];

    if (vertex->walk != circuits->walk) {
        vertex->walk = circuits->walk;
        vertex->mark = 0;
    }
    return &vertex->mark;
}

/* Adds a vertex to a walk's queue unless it is marked, and marks it with its place there plus 1. */
void net_enqueue(struct net_circuits *circuits, net_vertex_array *queue, uint32_t place,
                 struct arena *arena);

/*
 * Starts a walk, and gives all that is reached from `starts`, nearest first and the starts too. Any
 * other vertex for which `passes` is false is reached but not left. `passes` may be NULL.
 */
net_vertex_array net_reach(struct net_circuits *circuits, const net_vertex_array *starts,
                           enum net_way way, bool (*passes)(const struct net_vertex *vertex),
                           struct arena *arena);

#endif
