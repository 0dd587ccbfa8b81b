/* Finds the ports that the model already has at the joints of a layout. */
#ifndef IFCPORTS_REPAIR_INFER_PORTS_H
#define IFCPORTS_REPAIR_INFER_PORTS_H

#include "repair/infer/layout.h"

/*
 * Gives each side the port that its element already has there: one that is connected to the other
 * element, else one that stands at the joint, else an open one with no placement; where
 * nothing tells which of those, the side is marked as guessed. A port may
 * also be connected to the element beyond portless segments, which are then marked as lying on it.
 */
void infer_find_ports(struct infer_layout *layout);

/* Of an element with two joints, the side that is not this one; NULL for any other element. */
struct infer_side *infer_far_side(const struct infer_side *side);

#endif
