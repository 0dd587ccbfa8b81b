/* Lets the reader of shapes ask the graph what an element consists of. */
#ifndef IFCPORTS_NET_SHAPES_H
#define IFCPORTS_NET_SHAPES_H

#include "net/graph.h"

/* An empty cache of the model's shapes, for shape_cache_free. NULL where memory runs out. */
struct shape_cache *net_new_shapes(const struct net *net, struct arena *arena);

#endif
