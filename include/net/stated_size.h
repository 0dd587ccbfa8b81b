/* The sizes that a model states in property sets and material profiles, with no look at shapes. */
#ifndef IFCPORTS_NET_STATED_SIZE_H
#define IFCPORTS_NET_STATED_SIZE_H

#include "net/size.h"

enum { NET_MOST_SIZES = 8 };

/* The different sizes of an element's ends, the largest first. */
struct net_sizes {
    struct net_size items[NET_MOST_SIZES];
    size_t count;
};

/* Whether they are one size, rounded differently or turned on its side. */
bool net_sizes_agree(struct net_size a, struct net_size b);

/* Adds a size, unless it is unknown or already there. */
void net_sizes_add(struct net_sizes *sizes, struct net_size size);

/* What a port's own property sets give. This reads no record. */
struct net_size net_stated_port_size(const struct net_node *port);

/* What an element or its type gives. A fitting may list a size for each end. */
struct net_sizes net_stated_sizes(const struct net *net, const struct net_node *element,
                                  struct arena *arena);

#endif
