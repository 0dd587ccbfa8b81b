/* Where an element or a port stands in the building. */
#ifndef IFCPORTS_NET_LOCATE_H
#define IFCPORTS_NET_LOCATE_H

#include "net/graph.h"

/* The mean position of its ports (of the partner, for an unplaced one); else its origin. */
bool net_locate(const struct net_node *node, struct vector *position);

/*
 * A product's frame in the building, in metres. Where it has no placement this gives false, and the
 * frame of its file, from which its ports are then placed.
 */
bool net_frame_of(const struct net *net, step_id id, struct arena *arena, struct frame *frame);

#endif
