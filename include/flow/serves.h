/* The terminals that depend on an element. */
#ifndef IFCPORTS_FLOW_SERVES_H
#define IFCPORTS_FLOW_SERVES_H

#include "flow/feeds.h"

struct flow_served_terminal {
    const struct net_node *element;
    double distance;    /* along the run, in metres; 0 where no length is known */
    bool is_drawn_from; /* it lies upstream, as an extract grille does */
};

struct flow_service {
    ARRAY(struct flow_served_terminal) terminals; /* by rising number */
    net_nodes route;  /* the start, the terminals, and what lies between */
    net_nodes plant;  /* other plant that it supplies, whose terminals are not counted */
    net_nodes passed; /* plant that the walk went through, having found no terminal before it */

    /* Why the answer may be short, or too long. */
    net_nodes unreached; /* terminals that are joined to it, but behind a flow that opposes */
    net_nodes open_ends; /* open ports, and segments with one port, at which the walk stopped */
    net_nodes unjoined;  /* for plant or a mover: like terminals that are joined to none */
    bool is_joined;      /* it has a joint, a link or parts */
    bool lacks_flows;    /* joints with no direction led to the same terminals both ways */
};

/* The terminals that depend on an element or a port, whether it supplies or draws from them. */
struct flow_service flow_serves(struct flow_circuits *circuits, const struct net_node *start,
                                struct arena *arena);

#endif
