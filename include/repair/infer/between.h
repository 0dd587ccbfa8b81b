/* For `connect --add`: where two elements are to be joined, when neither has a port for it. */
#ifndef IFCPORTS_REPAIR_INFER_BETWEEN_H
#define IFCPORTS_REPAIR_INFER_BETWEEN_H

#include "edit/edit.h"

/*
 * Sets the two edits that give `a` and `b` a port each, where their shapes meet or else come
 * nearest. Where the shapes do not tell, the ports get no place. Gives whether the shapes do meet,
 * at a place where neither has a port yet.
 */
bool infer_ports_between(const struct net_node *a, const struct net_node *b, double tolerance,
                         struct arena *arena, struct edit edits[2]);

#endif
