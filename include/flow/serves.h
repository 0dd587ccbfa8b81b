/* The terminals that depend on some elements. */
#ifndef IFCPORTS_FLOW_SERVES_H
#define IFCPORTS_FLOW_SERVES_H

#include "flow/doubts.h"
#include "flow/loads.h"

struct flow_served_terminal {
    const struct net_node *element;
    struct flow_demand demand;
    double distance;    /* along the run, in metres; 0 where no length is known */
    bool is_drawn_from; /* it lies upstream, as an extract grille does */
    bool is_idle;       /* it was asked about, but nothing reaches it, so it is neither */
};

struct flow_service {
    ARRAY(struct flow_served_terminal) terminals; /* by rising number */
    net_nodes route;  /* the start, the terminals, and what lies between */
    net_nodes plant;  /* other plant that it supplies, whose terminals are not counted */
    net_nodes passed; /* other plant that lies between it and terminals */
    struct flow_doubts doubts;
    bool circulates;  /* it takes hot water that no tap has drawn back to be heated */
    bool lacks_sides; /* nothing tells whether some of the terminals are supplied or drawn from */
    bool mixes_sides; /* and so no sum can be given */
};

/* For elements, ports and systems, all at once. `circuits` lends its marks. */
struct flow_service flow_serves(const struct flow_dependence *dependence,
                                struct flow_circuits *circuits, const net_nodes *subjects,
                                struct arena *arena);

#endif
