/*
 * Duplicates: two elements drawn on top of each other, as by pasting twice. Their open ports touch,
 * just as those of a missed joint do, but they must not be joined.
 */
#ifndef IFCPORTS_NET_OVERLAP_H
#define IFCPORTS_NET_OVERLAP_H

#include "net/query.h"

/* Whether two ports are the same port of an element and of its duplicate. */
bool net_ports_overlap(const struct net_node *a, const struct net_node *b, double tolerance,
                       struct arena *arena);

/*
 * The ports of a spot, less each that overlaps an earlier one. Those pairs are appended to `pairs`,
 * which may be NULL.
 */
net_nodes net_without_duplicates(const net_nodes *spot, double tolerance, struct arena *arena,
                                 net_connection_array *pairs);

#endif
