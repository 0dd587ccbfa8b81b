/*
 * The second step of making the graph, between reading and deriving: adds each record
 * to the lists and maps through which it is later found.
 */
#ifndef IFCPORTS_NET_INDEX_H
#define IFCPORTS_NET_INDEX_H

#include "net/graph.h"

/* Adds a relation to each node that it names. */
void net_index_ends(struct net *net, struct arena *arena, const struct net_relation *relation);

/* The same for its ends in other files, which have just taken the place of their copies. */
void net_index_foreign_ends(struct net *net, const struct net_relation *relation);

/* Adds a record to `net->guids`. */
void net_index_guid(struct net *net, const struct net_record *record);

/* Indexes a relation's GlobalId, and notes in `net->readers` which port properties it gives. */
void net_index_lookups(struct net *net, const struct net_relation *relation);

/*
 * Indexes the GlobalIds of walls, proxies and the like that turned out to be elements. These are
 * decoded only once deriving has shown that they own a port or are the end of a link.
 */
void net_index_late_guids(struct net *net, struct net_node *const *nodes, size_t count);

#endif
