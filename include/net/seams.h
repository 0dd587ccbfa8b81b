/*
 * A seam is a joint between ports of two files. IFC has no record for it, so it is derived, by
 * repair/seams.h, and never stored. In the graph it is a relation of NET_JOINS like any other, so
 * every walk and rule crosses it. Its id is in no file, and is shown as that of its lower port.
 */
#ifndef IFCPORTS_NET_SEAMS_H
#define IFCPORTS_NET_SEAMS_H

#include "net/graph.h"

#define NET_SEAM_BIT (STEP_HIGHEST_SHARED_NUMBER + 1)

static inline bool net_is_seam(step_id id)
{
    return step_prefix_of(id) && (id & NET_SEAM_BIT);
}

/* The seam that a port is on, or NULL. A port has at most one, and then no other joint. */
const struct net_relation *net_seam_of(const struct net_node *port);

/* These raise the graph's revision, as an edit does. */
void net_clear_seams(struct net *net);
void net_drop_seam(struct net *net, const struct net_node *port);
void net_add_seam(struct net *net, const struct net_node *a, const struct net_node *b);

#endif
