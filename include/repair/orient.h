/* Plans the flows that follow from those that are known. */
#ifndef IFCPORTS_REPAIR_ORIENT_H
#define IFCPORTS_REPAIR_ORIENT_H

#include "repair/plan.h"

/*
 * `start` is NULL for the whole model, or an element for its island. If it is a port, its flow is
 * taken as right, and the flows that follow from it replace those that are set. SOURCEANDSINK is
 * kept unless `change_both` is set.
 */
void repair_orient(struct repair_plan *plan, const struct net *net, const struct net_node *start,
                   bool change_both);

#endif
