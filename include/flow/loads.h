/*
 * The design values of the terminals that depend on each element, summed for all at once. A sum is
 * that of the supply, or of what is drawn where nothing is supplied, and holds one medium only.
 */
#ifndef IFCPORTS_FLOW_LOADS_H
#define IFCPORTS_FLOW_LOADS_H

#include "flow/dependence.h"

enum flow_quantity { FLOW_RATE, FLOW_POWER, FLOW_QUANTITY_COUNT };

/* What a terminal takes of the medium of one of its vertices. */
struct flow_demand {
    double values[FLOW_QUANTITY_COUNT];    /* 0 where the model gives none */
    bool is_in_whole[FLOW_QUANTITY_COUNT]; /* its luminaire or assembly has a value that includes it
                                            */
    uint8_t lot;                           /* an enum flow_lot */
};

struct flow_demand flow_demand_at(const struct flow_dependence *dependence, uint32_t terminal,
                                  struct arena *arena);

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
