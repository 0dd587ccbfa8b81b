/*
 * Walks from element to element, as `trace`, `path` and the schematic make them. They take the
 * edges of flow/circuits.h, all those of an element together. Each stops early on Ctrl-C.
 */
#ifndef IFCPORTS_FLOW_WALK_H
#define IFCPORTS_FLOW_WALK_H

#include "flow/circuits.h"

/* An edge, with the element that it leads to. */
struct flow_hop {
    const struct net_node *to;
    const struct net_node *out;
    const struct net_node *in;
    enum flow_way way;
    struct net_medium medium; /* see flow_hop_continue */
};

typedef ARRAY(struct flow_hop) flow_hops;

/* Replaces `hops` with those that leave an element: in the order of its ports, and then links. */
void flow_list_hops(const struct flow_circuits *circuits, const struct net_node *element,
                    flow_hops *hops, struct arena *arena);

static inline bool flow_hop_goes(const struct flow_hop *hop, enum flow_way way)
{
    return way == FLOW_EITHER || hop->way == FLOW_EITHER || hop->way == way;
}

/*
 * Whether a walk that came in by one hop can leave by the other, whose medium this fills in. It
 * goes as flow_passes says, and also through a terminal, from a basin's tap to its waste. A link,
 * or a joint of no known kind, is given the medium that arrived. Otherwise a walk would forget its
 * medium there, and could go on from a duct into a pipe.
 */
bool flow_hop_continue(const struct flow_circuits *circuits, const struct flow_hop *arrival,
                       struct flow_hop *departure);

/* The elements reached from an element or a port, without its own, nearest first. */
net_nodes flow_trace(const struct net_node *start, enum flow_way way, struct arena *arena);

struct flow_path {
    net_nodes elements;              /* both ends included; empty where there is no path */
    double length;                   /* of its runs after the first element, as `trace` counts */
    const struct net_node *crossing; /* the first in which it changes medium, or NULL */
};

/* A chain of the fewest elements, whichever way the flow goes. */
struct flow_path flow_path(const struct net_node *from, const struct net_node *to,
                           struct arena *arena);

#endif
