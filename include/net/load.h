/* Reads and derives the whole graph, on several threads. */
#ifndef IFCPORTS_NET_LOAD_H
#define IFCPORTS_NET_LOAD_H

#include "net/graph.h"

/* Derives the whole graph. `net` is zeroed, or holds an older graph. False if memory runs out. */
bool net_load(struct net *net, const struct ifc_model *model);

#endif
