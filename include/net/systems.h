/*
 * Which systems a node is in, and which nodes a system has. A system may itself be part of another,
 * as a member of its group or by aggregation: an electrical circuit, or the branch of one floor.
 * What is in such a subsystem is in its parent too.
 */
#ifndef IFCPORTS_NET_SYSTEMS_H
#define IFCPORTS_NET_SYSTEMS_H

#include "net/graph.h"

/* Appends the systems that a node is assigned to, and for a part those of its assemblies. */
void net_add_assigned_systems(const struct net_node *node, struct arena *arena, net_nodes *systems);

/* Whether it, or an assembly that it is part of, is assigned to any system. */
bool net_is_assigned(const struct net_node *node);

/*
 * The systems that a node is directly in, by rising number. A port that is not assigned to any is
 * in those of its element: the ones of the port's SystemType if there are such, and otherwise all.
 */
net_nodes net_own_systems_of(const struct net_node *node, struct arena *arena);

/* Those systems and all above them, by rising number. For a system, all above it. */
net_nodes net_systems_of(const struct net_node *node, struct arena *arena);

/* The systems right above a system, and right below it; by rising number. */
net_nodes net_parent_systems_of(const struct net_node *system, struct arena *arena);
net_nodes net_subsystems_of(const struct net_node *system, struct arena *arena);

/* The system itself, and after it every system below it, each once. */
net_nodes net_system_tree(const struct net_node *system, struct arena *arena);

/* Whether it is itself assigned to the system, or is one of its subsystems. */
bool net_is_member(const struct net_node *node, const struct net_node *system);

/* The elements and ports that are assigned to a system or one below it, by rising number. */
net_nodes net_members_of(const struct net_node *system, struct arena *arena);

#endif
