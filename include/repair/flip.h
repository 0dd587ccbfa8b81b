/* Turning flows round, and telling which side of a clash is the wrong one. */
#ifndef IFCPORTS_REPAIR_FLIP_H
#define IFCPORTS_REPAIR_FLIP_H

#include "repair/plan.h"

/*
 * Adds to the plan's last row the edits that swap SOURCE and SINK on these ports, and Relating and
 * Related on the joints between them. With `axes`, their Z axes are reversed too.
 */
void repair_add_flips(struct repair_plan *plan, const net_nodes *ports, bool axes);

/*
 * Given two joined ports with the same flow, the ports to flip so that they match, and why. It
 * gives none where the flows around them do not show which side is wrong.
 */
net_nodes repair_wrong_side(const struct net_node *a, const struct net_node *b, struct arena *arena,
                            const char **reason);

#endif
