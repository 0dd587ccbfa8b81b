/* The plant that some elements depend on. */
#ifndef IFCPORTS_FLOW_FEEDS_H
#define IFCPORTS_FLOW_FEEDS_H

#include "flow/dependence.h"
#include "flow/doubts.h"

struct flow_supply {
    net_nodes plant;   /* nearest first */
    net_nodes through; /* the movers and controls on the way to it, nearest first */
    net_nodes route;   /* the start, the plant, and all that lies between */
    net_nodes mains;   /* the ends at which a main, a sewer or the open air takes over */
    struct flow_doubts doubts;
    bool is_in_series;  /* one way to the plant passes all of `through`, in that order */
    bool is_drawn_from; /* the plant lies downstream, as an extract grille's does */
};

/* For elements, ports and systems, all at once. It stops at the first plant on each way. */
struct flow_supply flow_feeds(const struct flow_dependence *dependence,
                              struct flow_circuits *circuits, const net_nodes *subjects,
                              struct arena *arena);

#endif
