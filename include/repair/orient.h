/* Plans the flows that follow from those that are known. */
#ifndef IFCPORTS_REPAIR_ORIENT_H
#define IFCPORTS_REPAIR_ORIENT_H

#include "repair/plan.h"

/*
 * `start` may be NULL for the whole model, or an element for its island. A port's flow wins over
 * the flows around it, as far as it spreads. SOURCEANDSINK is kept unless `change_both` is set.
 */
void repair_orient(struct repair_plan *plan, const struct net *net, const struct net_node *start,
                   bool change_both);

#endif
