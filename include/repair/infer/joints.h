/* The search for a layout's joints, one sign after the other. Each mouth is used once. */
#ifndef IFCPORTS_REPAIR_INFER_JOINTS_H
#define IFCPORTS_REPAIR_INFER_JOINTS_H

#include "repair/infer/layout.h"

/* All but INFER_OPEN. */
void infer_find_joints(struct infer_layout *layout);

/*
 * The free ends that are left, of those segments and fittings whose shape leaves no doubt where
 * they end. All joints are then put in the order of their elements.
 */
void infer_find_open_ends(struct infer_layout *layout);

/*
 * For each element, whether it belongs to the network. A proxy with no ports does only if its
 * joints lead to a distribution element: two columns may well stand end to end.
 */
const bool *infer_find_network(const struct infer_layout *layout);

#endif
