/* The rings of a network. Flows and kinds play no part. */
#ifndef IFCPORTS_FLOW_RINGS_H
#define IFCPORTS_FLOW_RINGS_H

#include "net/kdtree.h"

/*
 * Independent rings: one for each joint beyond those that hold an island together. Each is whole,
 * with its elements in order, and is short where a short one is near: a mesh gives its cells.
 */
net_groups flow_loops(const struct net *net, struct arena *arena);

#endif
