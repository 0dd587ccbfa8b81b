/*
 * The network as a compact directed graph, for the questions that turn on roles and circuits.
 *
 * Most elements are one vertex. An element that keeps media apart has one for each: an air handler
 * has one for its air and one for its water, and a heat exchanger one for each side. A walk over
 * the edges therefore cannot leak from one circuit into another, and needs no test for it.
 */
#ifndef IFCPORTS_FLOW_CIRCUITS_H
#define IFCPORTS_FLOW_CIRCUITS_H

#include "flow/walk.h"

/* A joint or a link, seen from one of its two vertices. */
struct flow_edge {
    const struct net_node *out; /* the port that it leaves by; NULL for a link or a realizer */
    const struct net_node *in;  /* the port that it enters by */
    uint32_t to;
    uint8_t way; /* an enum flow_way: FLOW_DOWN if the flow goes to `to` */
};

struct flow_vertex {
    const struct net_node *element;
    const struct net_node *plant; /* the plant that the element is, or is a part of; else NULL */
    struct flow_edge *edges;
    uint32_t edge_count;
    uint8_t role; /* an enum measure_role */
    uint8_t kind; /* an enum ifc_port_kind */

    bool is_fed;      /* flow leads to it from plant or a mover */
    bool is_drained;  /* flow leads from it to plant or a mover */
    bool is_unserved; /* a terminal that is joined to plant or a mover, but is neither of these */

    /* Scratch for the walk under way: see flow/reach.h. */
    uint32_t walk;
    uint32_t mark;
};

typedef ARRAY(uint32_t) flow_vertex_array;

struct flow_circuits {
    const struct net *net;
    ARRAY(struct flow_vertex) vertices; /* those of one element lie side by side */
    uint32_t *vertex_of;                /* by node index: see flow_vertex_at */
    size_t unserved_count;
    uint32_t walk;
};

/* Good until the graph next changes. NULL where memory runs out. */
struct flow_circuits *flow_circuits_new(const struct net *net, struct arena *arena);

static inline const struct flow_vertex *flow_vertex(const struct flow_circuits *circuits,
                                                    uint32_t place)
{
    return &circuits->vertices.items[place];
}

/* The vertex that a port of an element leads to, or an element's first. */
static inline uint32_t flow_vertex_at(const struct flow_circuits *circuits,
                                      const struct net_node *node)
{
    /* Entries are a vertex plus 1. A port has 0 if its element has only one vertex. */
    const uint32_t own = circuits->vertex_of[node->index];

    return (own > 0 ? own : circuits->vertex_of[node->element->index]) - 1;
}

static inline enum flow_way flow_opposite_way(enum flow_way way)
{
    return way == FLOW_EITHER ? way : (enum flow_way)(way == FLOW_UP ? FLOW_DOWN : FLOW_UP);
}

static inline bool flow_edge_goes(const struct flow_edge *edge, enum flow_way way)
{
    return edge->way == FLOW_EITHER || way == FLOW_EITHER || edge->way == way;
}

/* Whether some edge can be followed that way. */
bool flow_vertex_leads(const struct flow_vertex *vertex, enum flow_way way);

/* How many of its joints have no direction. A link never has one, and is not counted. */
size_t flow_undirected_joints(const struct flow_vertex *vertex);

/*
 * Where there are terminals both ways, the way to those that depend on the vertex; FLOW_EITHER if
 * both may. The lamps before a cable in a chain do not depend on it, since nothing flows back.
 */
static inline enum flow_way flow_way_to_terminals(const struct flow_vertex *vertex)
{
    if (vertex->is_fed != vertex->is_drained)
        return vertex->is_fed ? FLOW_DOWN : FLOW_UP;
    return vertex->role == MEASURE_TERMINAL ? FLOW_DOWN : FLOW_EITHER;
}

#endif
