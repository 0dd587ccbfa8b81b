/* Reads and derives the whole graph, on several threads. */
#ifndef IFCPORTS_NET_LOAD_H
#define IFCPORTS_NET_LOAD_H

#include "net/graph.h"

/*
 * Derives the graph of a building from its files. `net` is zeroed, or holds an older graph. False
 * if memory runs out.
 */
bool net_load(struct net *net, const struct ifc_model *models, size_t count);

/* The step after net_load, once the files are lined up: see net/copies.h. */
bool net_hide_copies(struct net *net);

#endif
