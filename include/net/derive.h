/*
 * The last step of making the graph: what follows for a node from the relations that name it. The
 * stages run in the order given here. Each writes only to its own node and that node's ports, and
 * reads only what earlier stages wrote, so threads can divide the nodes of one stage between them.
 */
#ifndef IFCPORTS_NET_DERIVE_H
#define IFCPORTS_NET_DERIVE_H

#include "net/read_node.h"

/* Sorts the node's relations, and finds a port's owner. */
void net_derive_owner(struct net_reader *reader, struct net_node *node);

/* Finds a port's element and PortNumber, and whether it is only the template port of a type. */
void net_derive_element(struct net_reader *reader, struct net_node *node);

/* Finds a port's partners; lists and numbers the ports of anything else. */
void net_derive_ports(struct net_reader *reader, struct net_node *node);

/* Decides whether an object is an element, and of which kind. */
void net_derive_role(struct net_reader *reader, struct net_node *node);

/* All that a port needs when only its joints have changed. */
void net_derive_joints(struct net_node *port);

/*
 * Two short cuts, which take the same time however many ports an element has. The first sorts a
 * relation that was just appended to a node's into its place. The second puts a port that had no
 * element at the end of its element's list; where it may not belong there, it gives false.
 */
void net_derive_last_relation(struct net_node *node);
bool net_derive_last_port(struct net_reader *reader, struct net_node *port);

#endif
