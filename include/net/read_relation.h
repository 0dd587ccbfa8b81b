/* Decodes a relation into its head and its members. All nodes must exist by then. */
#ifndef IFCPORTS_NET_READ_RELATION_H
#define IFCPORTS_NET_READ_RELATION_H

#include "net/read_node.h"

enum net_sort { NET_NO_RECORD, NET_NODE_RECORD, NET_RELATION_RECORD };

/* Whether a record of this class becomes a node of the graph, a relation, or neither. */
enum net_sort net_sort_of(const struct ifc_schema *schema, ifc_class class);

/* The caller sets `record.id` and `record.class`. */
void net_read_relation(struct net_reader *reader, struct net_relation *relation);

#endif
