/*
 * The second half of making the graph: what follows for a node from the relations that name it.
 * Each stage writes only to its own node and that node's ports, and reads what earlier stages
 * wrote, so threads may share a stage.
 */
#ifndef IFCPORTS_NET_DERIVE_H
#define IFCPORTS_NET_DERIVE_H

#include "net/read.h"

/* Puts its relations in order; finds a port's owner. */
void net_derive_owner(struct net_reader *reader, struct net_node *node);

/* Finds a port's element, and whether it is a template. */
void net_derive_element(struct net_reader *reader, struct net_node *node);

/* Finds a port's partners; lists and numbers the ports of anything else. */
void net_derive_ports(struct net_reader *reader, struct net_node *node);

/* Decides whether an object is an element, and of which kind. */
void net_derive_role(struct net_reader *reader, struct net_node *node);

#endif
