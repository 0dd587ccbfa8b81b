/* Which systems a node is in, and which nodes a system has. */
#ifndef IFCPORTS_NET_SYSTEMS_H
#define IFCPORTS_NET_SYSTEMS_H

#include "net/graph.h"

/* Appends the systems that a node is assigned to, and for a part those of its wholes. */
void net_add_assigned_systems(const struct net_node *node, struct arena *arena, net_nodes *systems);

/* Whether it, or a whole that it is part of, is assigned to any system. */
bool net_is_assigned(const struct net_node *node);

/*
 * The systems that a node is in, by rising number. A port that is not assigned to any is in those
 * of its element: the ones of the port's SystemType if there are such, and otherwise all.
 */
net_nodes net_systems_of(const struct net_node *node, struct arena *arena);

/* Whether it is itself assigned to the system. */
bool net_is_member(const struct net_node *node, const struct net_node *system);

/* The elements and ports that are assigned to a system, by rising number. */
net_nodes net_members_of(const struct net_node *system, struct arena *arena);

#endif
