/* The shapes of a building: a cache for each file, which may ask the graph what an element consists
 * of. */
#ifndef IFCPORTS_NET_SHAPES_H
#define IFCPORTS_NET_SHAPES_H

#include "net/graph.h"
#include "shape/lookup.h"

/*
 * Empty caches, by file, for net_free_shapes. One is NULL where its file's unit is unknown, and the
 * list is where memory runs out.
 */
struct shape_cache **net_new_shapes(const struct net *net, struct arena *arena);

/* As shape_look_up, in the cache of the product's file; NULL where there is none. */
const struct shape_result *net_look_up_shape(struct shape_cache *const *shapes, step_id product,
                                             struct arena *arena);

/* As shape_read_ahead, for products of any file. */
void net_read_shapes(const struct net *net, struct shape_cache *const *shapes,
                     const step_id_array *products, struct arena *arena);

#endif
