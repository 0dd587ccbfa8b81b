/* A spatial index (a k-d tree) over nodes, and the spots where open ports touch. */
#ifndef IFCPORTS_NET_SPACE_H
#define IFCPORTS_NET_SPACE_H

#include "net/graph.h"

struct net_space;

/* Indexes those of the nodes that net_locate can place. NULL where memory runs out. */
struct net_space *net_space_new(const net_nodes *nodes, struct arena *arena);

/* The nearest node that is closer than `*distance`, which is then set; or NULL. */
const struct net_node *net_space_nearest(const struct net_space *space, struct vector point,
                                         double *distance);

typedef ARRAY(net_nodes) net_groups;

/* The groups in which each of these ports touches one of another element, each by rising number. */
net_groups net_spots(const net_nodes *ports, double tolerance, struct arena *arena);

#endif
