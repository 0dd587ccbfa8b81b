/* The first half of making the graph: what one record says by itself. Threads may share the work.
 */
#ifndef IFCPORTS_NET_READ_H
#define IFCPORTS_NET_READ_H

#include "ifc/placement.h"
#include "net/graph.h"

struct net_reader {
    const struct net *net;
    struct arena *arena;      /* for what the graph keeps */
    struct ifc_placer placer; /* its arena is `arena` too */
};

enum net_sort { NET_NO_RECORD, NET_NODE_RECORD, NET_RELATION_RECORD };

/* What the graph makes of a record of this class. */
enum net_sort net_sort_of(const struct ifc_schema *schema, ifc_class class);

/* The role that a class has whatever its relations say. */
enum net_role net_role_of(const struct ifc_schema *schema, ifc_class class);

void net_reader_init(struct net_reader *reader, const struct net *net, struct arena *arena);

/* These need `record.id` and `record.class` set. A relation needs every node to exist. */
void net_read_node(struct net_reader *reader, struct net_node *node);
void net_read_relation(struct net_reader *reader, struct net_relation *relation);

/* Leaves unread an object whose class is no part of a network. */
void net_read_if_network(struct net_reader *reader, struct net_node *node);

/* For the two readers: decodes a record, and takes its GlobalId and owner history. */
bool net_read_root(struct net_reader *reader, struct net_record *root, struct step_record *record);
void net_add_fault(struct net_reader *reader, struct net_record *record, struct ifc_fault fault);

/* Notes a fault where a record has not as many attributes as its class. */
bool net_check_count(struct net_reader *reader, struct net_record *root,
                     const struct step_record *record);

/* The hash that `system_type` holds for an enumeration value, given without its dots. */
uint32_t net_system_type(const char *name, size_t length);

#endif
