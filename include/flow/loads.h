/* The design values of the terminals that depend on each element, summed for all at once. */
#ifndef IFCPORTS_FLOW_LOADS_H
#define IFCPORTS_FLOW_LOADS_H

#include "net/graph.h"

/* Each is NAN where parallel ways share the load, or no terminal has a value. */
struct flow_served_load {
    double flow_rate;     /* in cubic metres a second */
    double power;         /* in watts */
    bool lacks_flow_rate; /* some terminal in the sum has none */
    bool lacks_power;
};

/* By node index; good until the graph next changes. NULL on Ctrl-C or where memory runs out. */
const struct flow_served_load *flow_loads(const struct net *net, struct arena *arena);

#endif
