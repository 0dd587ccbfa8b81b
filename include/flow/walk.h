/* Walks from element to element. None recurses, and each stops early on Ctrl-C. */
#ifndef IFCPORTS_FLOW_WALK_H
#define IFCPORTS_FLOW_WALK_H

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

/* A step to another element, by a connection or a link. */
struct flow_hop {
    const struct net_node *to;
    const struct net_node *out; /* the connection's ports, in the hop's order; NULL for a link */
    const struct net_node *in;
    const struct net_relation *relation;
    enum flow_way way;
    struct net_medium medium;
    const struct measure_element_circuits
        *circuits; /* of the element left; good until the next hop */
};

/* Iterates over the hops that leave one element. */
struct flow_hops {
    const struct net *net;
    const struct net_node *element;
    size_t next_port;
    struct net_connections connections;
    struct net_span links;
    struct net_span realized; /* the connections that it may lie on; each gives two hops */
    bool is_second_hop;
    struct measure_element_circuits circuits;
};

struct flow_hops flow_hops_of(const struct net_node *element);
bool flow_next_hop(struct flow_hops *hops, struct flow_hop *hop);

static inline bool flow_hop_goes(const struct flow_hop *hop, enum flow_way way)
{
    return way == FLOW_EITHER || hop->way == FLOW_EITHER || hop->way == way;
}

/*
 * Whether what came in by one hop can leave by the other: air does not turn into water, and
 * the sides of an exchanger stay apart. A link, or a joint of no known kind, is given the medium
 * that arrived. Otherwise a walk would forget its medium there, and could go on from a duct into a
 * pipe.
 */
bool flow_hop_continue(const struct flow_hop *arrival, struct flow_hop *departure);

/* The elements reached from an element or a port, without its own, nearest first. */
net_nodes flow_trace(const struct net_node *start, enum flow_way way, struct arena *arena);

enum flow_verdict { FLOW_REFUSE, FLOW_STOP_THERE, FLOW_GO_ON };

/* A walk that ignores the flow, and asks `judge` about each hop instead. */
struct flow_fence {
    enum flow_verdict (*judge)(const struct flow_hop *hop, struct arena *arena);
    net_nodes stops; /* receives the elements that it stopped at */
};

/* The elements that such a walk goes on from, without the start's own. */
net_nodes flow_trace_within(const struct net_node *start, struct flow_fence *fence,
                            struct arena *arena);

/* A segment's length as the `length` column gives it, a fitting's between its ports; else 0. */
double flow_run_length(const struct net_node *element, struct arena *arena);

/*
 * The same for a way that enters and leaves by these ports, which may be NULL. Of a segment with
 * taps along it, only the stretch between the two counts.
 */
double flow_passage_length(const struct net_node *element, const struct net_node *in,
                           const struct net_node *out, struct arena *arena);

struct flow_path {
    net_nodes elements;              /* both ends included; empty where there is no path */
    double length;                   /* of its runs after the first element, as `trace` counts */
    const struct net_node *crossing; /* the first in which it changes medium, or NULL */
};

/* A chain of the fewest elements, whichever way the flow goes. */
struct flow_path flow_path(const struct net_node *from, const struct net_node *to,
                           struct arena *arena);

#endif
