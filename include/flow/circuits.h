/*
 * The network as a compact directed graph. Every walk, rule and sum about flow reads this one.
 *
 * Most elements are one vertex. An element that keeps media apart has one for each: an air handler
 * has one for its air and one for its water, and a heat exchanger one for each side. A medium
 * passes between two ports exactly if they lead to one vertex (flow_passes). A walk over the edges
 * therefore cannot leak from one circuit into another, and needs no test for it.
 */
#ifndef IFCPORTS_FLOW_CIRCUITS_H
#define IFCPORTS_FLOW_CIRCUITS_H

#include "measure/roles.h"
#include "net/flow.h"
#include "net/query.h"

/* Only a SOURCE joined to a SINK has a direction. Other joints, and links, pass both ways. */
enum flow_way { FLOW_UP, FLOW_DOWN, FLOW_EITHER };

/* FLOW_DOWN if the joint between two ports flows from the first to the second. */
enum flow_way flow_way_between(const struct net_node *from, const struct net_node *to);

/*
 * The element that lies on a connection, or NULL: its RealizingElement, unless that has joined
 * ports, which then say where it lies. Walks pass through it on their way from port to port.
 */
const struct net_node *flow_element_on(const struct net_connection *connection);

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
    uint32_t crossing_count; /* further edges after those: links that no one medium could take */
    uint8_t role;            /* an enum measure_role */
    uint8_t kind;            /* an enum ifc_port_kind */

    bool is_fed;      /* flow leads to it from plant or a mover */
    bool is_drained;  /* flow leads from it to plant or a mover */
    bool is_unserved; /* a terminal that is joined to plant or a mover, but is neither of these */
};

typedef ARRAY(uint32_t) flow_vertex_array;

/* A number that the walk under way has given to a vertex: see flow/reach.h. */
struct flow_mark {
    uint32_t walk;
    uint32_t number;
};

struct flow_circuits {
    /* The graph, which all callers share. */
    const struct net *net;
    ARRAY(struct flow_vertex) vertices; /* those of one element lie side by side */
    uint32_t *vertex_of;                /* by node index: see flow_vertex_at */
    const struct flow_edge *edges;      /* those of all vertices, with some room between them */
    size_t edge_room;
    size_t unserved_count;

    /* The caller's own, so that threads can walk at the same time. */
    struct flow_mark *marks;
    uint32_t walk;
    size_t steps; /* of all the walks so far, for a caller that must bound its work */
};

/*
 * The graph, which is built at the first call and kept until the next edit, with marks for one
 * thread's walks. NULL where memory runs out.
 */
struct flow_circuits *flow_circuits_of(const struct net *net, struct arena *arena);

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

/* For a loop over an element's vertices, which begins at flow_vertex_at. */
static inline bool flow_is_vertex_of(const struct flow_circuits *circuits, uint32_t place,
                                     const struct net_node *element)
{
    return place < circuits->vertices.count && flow_vertex(circuits, place)->element == element;
}

/* Whether what enters an element by one of its ports can leave by the other. */
static inline bool flow_passes(const struct flow_circuits *circuits, const struct net_node *in,
                               const struct net_node *out)
{
    return flow_vertex_at(circuits, in) == flow_vertex_at(circuits, out);
}

static inline enum flow_way flow_opposite_way(enum flow_way way)
{
    return way == FLOW_EITHER ? way : (enum flow_way)(way == FLOW_UP ? FLOW_DOWN : FLOW_UP);
}

static inline bool flow_edge_goes(const struct flow_edge *edge, enum flow_way way)
{
    return edge->way == FLOW_EITHER || way == FLOW_EITHER || edge->way == way;
}

/* At a vertex with two edges, the neighbour that is not `before`. */
static inline uint32_t flow_onwards(const struct flow_vertex *vertex, uint32_t before)
{
    return vertex->edges[vertex->edges[0].to == before].to;
}

/* Whether a run stops at the vertex, or one of its ports is joined to nothing. */
static inline bool flow_has_loose_end(const struct flow_vertex *vertex)
{
    return vertex->edge_count < 2 || vertex->edge_count < vertex->element->ports.count;
}

/* Whether some edge can be followed that way. */
bool flow_vertex_leads(const struct flow_vertex *vertex, enum flow_way way);

/* Whether its ports form separate circuits of one kind, as a heat exchanger's do. */
bool flow_keeps_circuits_apart(const struct net_node *element);

#endif
