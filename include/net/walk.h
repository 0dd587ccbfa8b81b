/* Walks from element to element. None recurses, and each stops early on Ctrl-C. */
#ifndef IFCPORTS_NET_WALK_H
#define IFCPORTS_NET_WALK_H

#include "net/flow.h"
#include "net/query.h"

/* Only a SOURCE joined to a SINK has a direction. Other joints, and links, pass both ways. */
enum net_way { NET_UP, NET_DOWN, NET_EITHER };

/* A step to another element, by a connection or a link. */
struct net_hop {
    const struct net_node *to;
    const struct net_node *out; /* the ports that it leaves and enters by; NULL for a link */
    const struct net_node *in;
    const struct net_relation *relation;
    enum net_way way;
    struct net_medium medium;
};

/* Iterates over the hops that leave one element. */
struct net_hops {
    const struct net *net;
    const struct net_node *element;
    size_t next_port;
    struct net_connections connections;
    struct net_span links;
};

struct net_hops net_hops_of(const struct net *net, const struct net_node *element);
bool net_next_hop(struct net_hops *hops, struct net_hop *hop);

static inline bool net_hop_goes(const struct net_hop *hop, enum net_way way)
{
    return way == NET_EITHER || hop->way == NET_EITHER || hop->way == way;
}

/*
 * Whether what came in by one hop can leave by the other: air does not turn into water. A link, or
 * a joint of no known kind, is given the medium that arrived. Otherwise a walk would forget its
 * medium there, and could go on from a duct into a pipe.
 */
bool net_hop_continue(const struct net_hop *arrival, struct net_hop *departure);

/* The elements reached from an element or a port, without its own, nearest first. */
net_nodes net_trace(const struct net *net, const struct net_node *start, enum net_way way,
                    struct arena *arena);

struct net_isolation {
    net_nodes close;   /* the nearest valves, dampers and switches on every side */
    net_nodes cut_off; /* what lies between them, the start too */
    net_nodes starved; /* what lies beyond them, and is fed through them alone */
};

struct net_isolation net_isolate(const struct net *net, const struct net_node *start,
                                 struct arena *arena);

struct net_path {
    net_nodes elements;              /* both ends included; empty where there is no path */
    double length;                   /* from port to port, as far as they are placed */
    const struct net_node *crossing; /* the first in which it changes medium, or NULL */
};

/* A chain of the fewest elements, whichever way the flow goes. */
struct net_path net_path(const struct net *net, const struct net_node *from,
                         const struct net_node *to, struct arena *arena);

#endif
