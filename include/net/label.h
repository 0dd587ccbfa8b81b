/*
 * What to call a record in a message or a list. The texts come from the model and may hold control
 * characters, so make them printable before they reach a terminal.
 */
#ifndef IFCPORTS_NET_LABEL_H
#define IFCPORTS_NET_LABEL_H

#include "net/query.h"

/* A text attribute of a record, such as its Name; NULL where it is unset. */
const char *net_text(const struct net *net, const struct net_record *record,
                     enum ifc_attribute_name name, struct arena *arena);

/* "Valve": its class without "Ifc", or what its type says where the class is a general one. */
const char *net_what(const struct net_node *node, struct arena *arena);

/* "Tee 3" for an element, "Valve #12" for one with no name, "Tee 3:2" for a port; "" for NULL. */
const char *net_label(const struct net_node *node, struct arena *arena);

/* What follows the colon in a port's label: its number, and its id if another has that number. */
const char *net_port_number(const struct net_node *port, struct arena *arena);

/* The label and the number, "Tee 3:2 (#415)", for any record of the file. */
const char *net_mention(const struct net *net, step_id id, struct arena *arena);

/* The labels, with commas between them. */
const char *net_labels(const net_nodes *nodes, struct arena *arena);

/* Mentions of the first few, and how many more there are. */
const char *net_mentions(const struct net *net, const step_id *ids, size_t count,
                         struct arena *arena);

/* A connection's Name or Description, from the first of its relations that has one. */
const char *net_connection_text(const struct net *net, const struct net_connection *connection,
                                enum ifc_attribute_name name, struct arena *arena);

/* A port's ConnectionType, or NULL. */
const char *net_connection_type(const struct net_node *port, struct arena *arena);

/* "duct" and so on; NULL for the unknown kind. */
const char *net_kind_word(enum ifc_port_kind kind);

#endif
