/* The plant that an element depends on. */
#ifndef IFCPORTS_FLOW_FEEDS_H
#define IFCPORTS_FLOW_FEEDS_H

#include "flow/circuits.h"

struct flow_supply {
    net_nodes plant;     /* nearest first */
    net_nodes through;   /* the movers and controls on the way to it, nearest first */
    net_nodes route;     /* the start, the plant, and all that lies between */
    net_nodes unreached; /* plant that is joined to it, but behind a flow that opposes */
    net_nodes open_ends; /* the ends at which the walk stopped, behind which more plant may lie */
    bool is_in_series;   /* one way to the plant passes all of `through`, in that order */
    bool lacks_flows;    /* its pipes have no direction, so the way found may be the return */
    bool is_drawn_from;  /* the plant lies downstream, as an extract grille's does */
};

/* For an element or a port. It stops at the first plant on each way. */
struct flow_supply flow_feeds(struct flow_circuits *circuits, const struct net_node *start,
                              struct arena *arena);

#endif
