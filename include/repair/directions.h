/* Decides which way each tree of repair/pieces.h flows, and words the evidence. */
#ifndef IFCPORTS_REPAIR_DIRECTIONS_H
#define IFCPORTS_REPAIR_DIRECTIONS_H

#include "repair/pieces.h"

struct repair_evidence {
    const struct flow_circuits *circuits;
    const uint8_t *flows;        /* by node index: the flows as they stand */
    const struct net_node *port; /* one whose flow the user vouches for, or NULL */
    bool keeps_set_flows;        /* a side is chosen only if it changes no SOURCE or SINK */
};

/*
 * Sets `side` and `reason` of each tree, by the first of these that speaks: the given port; its
 * terminals' AirflowType; its systems' names; the other side of its two-port terminals; and the
 * fewest changes. The side stays MEASURE_NO_SIDE where none does.
 */
void repair_decide_sides(struct repair_pieces *pieces, const struct repair_evidence *evidence,
                         struct arena *arena);

#endif
