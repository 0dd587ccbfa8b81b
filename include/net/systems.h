/* Which systems a node is in, and which nodes a system has. */
#ifndef IFCPORTS_NET_SYSTEMS_H
#define IFCPORTS_NET_SYSTEMS_H

#include "net/graph.h"

/* Appends the systems that a node is assigned to, and for a part those of its wholes. */
void net_add_assigned_systems(const struct net_node *node, struct arena *arena, net_nodes *systems);

/* Whether that would append any. */
bool net_is_assigned(const struct net_node *node);

/* As net_add_assigned_systems, but a port that is assigned to none is in those of its element that
 * fit its type. */
net_nodes net_systems_of(const struct net_node *node, struct arena *arena);

/* Whether it is itself assigned to the system. */
bool net_is_member(const struct net_node *node, const struct net_node *system);

/* The elements and ports that are assigned to a system, by rising number. */
net_nodes net_members_of(const struct net_node *system, struct arena *arena);

#endif
