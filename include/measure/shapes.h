/*
 * The shapes of a model's products. Each is read when it is first asked for, and kept as long as
 * the graph is. If memory runs out, that is noted in `arena`, which is used for nothing lasting.
 */
#ifndef IFCPORTS_MEASURE_SHAPES_H
#define IFCPORTS_MEASURE_SHAPES_H

#include "net/graph.h"
#include "shape/shape.h"

/*
 * The shape of an element, a room or any other product, by its instance number. NULL where it has
 * none, where that cannot be read, or where the model's unit is unknown.
 * Any number of threads may ask at once.
 */
const struct shape *measure_shape_of(const struct net *net, step_id product, struct arena *arena);

/* A quick test: it has a Representation, or parts that its body may lie in. */
bool measure_may_have_shape(const struct net_node *node);

/* As measure_shape_of, after that test. `node` may be NULL. */
const struct shape *measure_shape_of_node(const struct net_node *node, struct arena *arena);

/* For a room with no body: see shape_of_footprint. Unlike the others, it lies in `arena`. */
const struct shape *measure_footprint_of(const struct net_node *space, double top,
                                         struct arena *arena);

/* Reads the shapes of many products on all threads. On Ctrl-C it leaves the rest unread. */
void measure_read_shapes(const struct net *net, const step_id_array *products, struct arena *arena);

/* Why measure_shape_of gave NULL, as "its IfcSectionedSpine #9 is not supported"; NULL for no
 * shape. */
const char *measure_shape_fault(const struct net *net, step_id product, struct arena *arena);

/* "Ø160" or "400×200"; "axis" for the end of a shape that is only a line. */
const char *measure_mouth_text(const struct net *net, const struct shape_mouth *mouth,
                               struct arena *arena);

#endif
