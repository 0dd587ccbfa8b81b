/* Decides which nodes of a building's later files repeat earlier ones: see net/copies.h. */
#ifndef IFCPORTS_NET_FIND_COPIES_H
#define IFCPORTS_NET_FIND_COPIES_H

#include "net/graph.h"

typedef ARRAY(struct net_node *) net_writable_nodes;

/*
 * For net_hide_copies, once each file's nodes are derived. Elements, storeys and rooms go by
 * GlobalId, and systems by GlobalId or name. The ports of a copy go by GlobalId, or else by their
 * place. It hides the copies and redirects their relations, and gives the nodes to be derived
 * again.
 */
net_writable_nodes net_find_copies(struct net *net, struct arena *scratch);

#endif
