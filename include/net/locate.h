/* The position of an element, as far as its ports tell it. */
#ifndef IFCPORTS_NET_LOCATE_H
#define IFCPORTS_NET_LOCATE_H

#include "net/graph.h"

/* The mean position of its ports (of the partner, for an unplaced one); else its origin. */
bool net_locate(const struct net_node *node, struct vector *position);

#endif
