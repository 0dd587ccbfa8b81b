/* Plans the flows that follow from those that are known, and from the place of the plant. */
#ifndef IFCPORTS_REPAIR_ORIENT_H
#define IFCPORTS_REPAIR_ORIENT_H

#include "repair/plan.h"

struct repair_orientation {
    /*
     * NULL for the whole model, or an element for its island. If it is a port, its flow is taken as
     * right, and the flows that follow from it replace those that are set.
     */
    const struct net_node *start;
    bool changes_both;  /* SOURCEANDSINK counts as unset */
    bool is_from_plant; /* a tree that hangs on plant is turned even where its flows are set */
};

void repair_orient(struct repair_plan *plan, const struct net *net,
                   const struct repair_orientation *request);

#endif
