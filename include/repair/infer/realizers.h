/*
 * Some exporters connect the fittings at the two ends of a segment, and give the segment no ports.
 * It then needs none, but should be the RealizingElement of that connection.
 */
#ifndef IFCPORTS_REPAIR_INFER_REALIZERS_H
#define IFCPORTS_REPAIR_INFER_REALIZERS_H

#include "repair/infer/layout.h"
#include "repair/plan.h"

/* Whether the element stands for a connection or a link, and so needs no ports. */
bool infer_realizes(const struct net_node *element);

/* Plans that for the connections of this element. `wanted` is as in struct infer_options. */
void infer_plan_realizers(struct repair_plan *plan, const struct infer_element *element,
                          const bool *wanted);

#endif
