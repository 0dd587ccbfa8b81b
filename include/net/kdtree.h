/* A spatial index (a k-d tree) over nodes, and a search for ports that touch. */
#ifndef IFCPORTS_NET_KDTREE_H
#define IFCPORTS_NET_KDTREE_H

#include "net/graph.h"

struct net_kdtree;

/* Indexes those of the nodes that net_locate can place. NULL where memory runs out. */
struct net_kdtree *net_kdtree_new(const net_nodes *nodes, struct arena *arena);

/* The nearest node that is closer than `*distance`, which is then set; or NULL. */
const struct net_node *net_kdtree_nearest(const struct net_kdtree *tree, struct vector point,
                                          double *distance);

/* The nearest node of another file that is closer to this port than `distance`, or NULL. */
const struct net_node *net_kdtree_nearest_abroad(const struct net_kdtree *tree,
                                                 const struct net_node *port, double distance);

typedef ARRAY(net_nodes) net_groups;

/* The "spots": groups of ports that touch ports of other elements. Each is sorted by number. */
net_groups net_spots(const net_nodes *ports, double tolerance, struct arena *arena);

#endif
