/* The ports for the joints of a layout: those that the model has, and those that it needs. */
#ifndef IFCPORTS_REPAIR_INFER_PORTS_H
#define IFCPORTS_REPAIR_INFER_PORTS_H

#include "edit/edit.h"
#include "repair/infer/layout.h"

/*
 * Gives each side the port that its element already has there: one that is connected to the other
 * element, else one that stands at the joint, else an open one with no placement. A port may
 * also be connected to the element beyond portless segments, which are then marked as lying on it.
 */
void infer_find_ports(struct infer_layout *layout);

/* Of an element with two joints, the side that is not this one; NULL for any other element. */
struct infer_side *infer_far_side(const struct infer_side *side);

/* Sets the kind of each joint, from its ports and elements, or else from the joints next to it. */
void infer_find_kinds(struct infer_layout *layout);

/* The edit that adds a port with this flow to a side, or that places the port that it has. */
struct edit infer_port_edit(const struct net *net, const struct infer_side *side,
                            enum net_flow flow, struct arena *arena);

#endif
