/* The position and the length of an element, as far as its ports tell them. */
#ifndef IFCPORTS_NET_LOCATE_H
#define IFCPORTS_NET_LOCATE_H

#include "net/graph.h"

/* The mean position of its ports (of the partner, for an unplaced one); else its origin. */
bool net_locate(const struct net_node *node, struct vector *position);

/* Of a segment or a fitting: from its first placed port to the farthest other one. Else 0. */
double net_length_of(const struct net_node *element);

#endif
