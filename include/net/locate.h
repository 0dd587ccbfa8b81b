/* Where a node is, and how long. */
#ifndef IFCPORTS_NET_LOCATE_H
#define IFCPORTS_NET_LOCATE_H

#include "net/graph.h"

/* A port or an element is amid its ports or their partners, or else at the element's origin. */
bool net_locate(const struct net_node *node, struct vector *position);

/* From a run element's first placed port to the one farthest from it; else 0. */
double net_length_of(const struct net_node *element);

#endif
