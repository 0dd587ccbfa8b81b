/* Between reading and deriving: enters a record in the lists by which it is found. */
#ifndef IFCPORTS_NET_INDEX_H
#define IFCPORTS_NET_INDEX_H

#include "net/graph.h"

/* Adds a relation to each node that it names. */
void net_index_ends(struct net *net, struct arena *arena, const struct net_relation *relation);

void net_index_guid(struct net *net, const struct net_record *record);

/* A relation's GlobalId, and the property sets and properties that it read. */
void net_index_lookups(struct net *net, const struct net_relation *relation);

/* An object outside the network is read only when it comes to own a port or end a link. */
void net_index_late_guids(struct net *net, struct net_node *const *nodes, size_t count);

#endif
