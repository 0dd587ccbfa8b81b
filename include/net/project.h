/* What the network rests on: the project with its length unit, the storeys, rooms and types. */
#ifndef IFCPORTS_NET_PROJECT_H
#define IFCPORTS_NET_PROJECT_H

#include "net/graph.h"

/* For net_load, once `file->projects` is listed: sets `project` and `units`. */
void net_read_units(struct net_file *file, struct arena *arena);

/*
 * Call this before any work that takes or gives a length. It fails, with the reason, while the
 * length unit is unknown. No node has a position then.
 */
bool net_need_unit(const struct net *net, struct error *error);

/* Where metres are only assumed, the first node that has a shape or a placement; else NULL. */
const struct net_node *net_drawn_in_no_unit(const struct net *net, const struct net_file *file);

/* Whether it is a storey, a room or another spatial element, or the type of a network element. */
bool net_is_support(const struct net_node *node);

#endif
