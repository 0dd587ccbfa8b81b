/*
 * Finds a record again after an exporter has renewed its GlobalId. An element is then known by its
 * class and its Tag, which is the authoring program's own id; a system, having no Tag, by its name.
 */
#ifndef IFCPORTS_NET_TAGS_H
#define IFCPORTS_NET_TAGS_H

#include "net/graph.h"

struct net_tags {
    struct map holders; /* hash of a class and a tag -> its one instance number, or UINT64_MAX */
};

/* Reads the tag of every element and system. */
struct net_tags net_tags_of(const struct net *net, struct arena *arena);

/* A node's tag; NULL where it has none, or shares it with another of its class. */
const char *net_unique_tag(const struct net_tags *tags, const struct net_node *node,
                           struct arena *arena);

/* The only node with this class and tag, or NULL. */
const struct net_node *net_with_tag(const struct net *net, const struct net_tags *tags,
                                    ifc_class class, const char *tag);

#endif
