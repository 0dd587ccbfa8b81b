/* Walks from element to element. None recurses, and each stops early on Ctrl-C. */
#ifndef IFCPORTS_NET_WALK_H
#define IFCPORTS_NET_WALK_H

#include "net/flow.h"
#include "net/query.h"
#include "net/roles.h"

/* Only a SOURCE joined to a SINK has a direction. Other joints, and links, pass both ways. */
enum net_way { NET_UP, NET_DOWN, NET_EITHER };

/* NET_DOWN if the joint between two ports flows from the first to the second. */
enum net_way net_way_between(const struct net_node *from, const struct net_node *to);

/*
 * The element that lies on a connection, or NULL: its RealizingElement, unless that has joined
 * ports, which then say where it lies. Walks pass through it on their way from port to port.
 */
const struct net_node *net_element_on(const struct net_connection *connection);

/* A step to another element, by a connection or a link. */
struct net_hop {
    const struct net_node *to;
    const struct net_node *out; /* the connection's ports, in the hop's order; NULL for a link */
    const struct net_node *in;
    const struct net_relation *relation;
    enum net_way way;
    struct net_medium medium;
    const struct net_element_circuits *circuits; /* of the element left; good until the next hop */
};

/* Iterates over the hops that leave one element. */
struct net_hops {
    const struct net *net;
    const struct net_node *element;
    size_t next_port;
    struct net_connections connections;
    struct net_span links;
    struct net_span realized; /* the connections that it may lie on; each gives two hops */
    bool is_second_hop;
    struct net_element_circuits circuits;
};

struct net_hops net_hops_of(const struct net *net, const struct net_node *element);
bool net_next_hop(struct net_hops *hops, struct net_hop *hop);

static inline bool net_hop_goes(const struct net_hop *hop, enum net_way way)
{
    return way == NET_EITHER || hop->way == NET_EITHER || hop->way == way;
}

/*
 * Whether what came in by one hop can leave by the other: air does not turn into water, and
 * the sides of an exchanger stay apart. A link, or a joint of no known kind, is given the medium
 * that arrived. Otherwise a walk would forget its medium there, and could go on from a duct into a
 * pipe.
 */
bool net_hop_continue(const struct net_hop *arrival, struct net_hop *departure);

/* The elements reached from an element or a port, without its own, nearest first. */
net_nodes net_trace(const struct net *net, const struct net_node *start, enum net_way way,
                    struct arena *arena);

enum net_verdict { NET_REFUSE, NET_STOP_THERE, NET_GO_ON };

/* A walk that ignores the flow, and asks `judge` about each hop instead. */
struct net_fence {
    enum net_verdict (*judge)(const struct net *net, const struct net_hop *hop,
                              struct arena *arena);
    net_nodes stops; /* receives the elements that it stopped at */
};

/* The elements that such a walk goes on from, without the start's own. */
net_nodes net_trace_within(const struct net *net, const struct net_node *start,
                           struct net_fence *fence, struct arena *arena);

/* A segment's length as the `length` column gives it, a fitting's between its ports; else 0. */
double net_run_length(const struct net *net, const struct net_node *element, struct arena *arena);

/*
 * The same for a way that enters and leaves by these ports, which may be NULL. Of a segment with
 * taps along it, only the stretch between the two counts.
 */
double net_passage_length(const struct net *net, const struct net_node *element,
                          const struct net_node *in, const struct net_node *out,
                          struct arena *arena);

struct net_path {
    net_nodes elements;              /* both ends included; empty where there is no path */
    double length;                   /* of its runs after the first element, as `trace` counts */
    const struct net_node *crossing; /* the first in which it changes medium, or NULL */
};

/* A chain of the fewest elements, whichever way the flow goes. */
struct net_path net_path(const struct net *net, const struct net_node *from,
                         const struct net_node *to, struct arena *arena);

#endif
