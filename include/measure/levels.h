/* The heights of a building's storeys, in its world coordinates, in metres. */
#ifndef IFCPORTS_MEASURE_LEVELS_H
#define IFCPORTS_MEASURE_LEVELS_H

#include "net/graph.h"

struct measure_level {
    const struct net_node *storey;
    const struct net_node *building; /* what it is a part of; may be NULL */
    const struct net_node *shared; /* the first storey of this height, which stands for them all */
    double z;
    bool has_height; /* false where its file has several storeys, and gives them all the same */
};

typedef ARRAY(struct measure_level) measure_levels;

/*
 * From the lowest up. The files of a building each bring their own storeys, under their own names,
 * so only the height tells which are the same.
 */
measure_levels measure_levels_of(const struct net *net, struct arena *arena);

/* The level of the storey that a room or an element is in; NULL for none. */
const struct measure_level *measure_level_of(const measure_levels *levels,
                                             const struct net_node *node);

/* The height of a room's storey, or else of the last one at or below its `floor`; NAN for none. */
double measure_level_under(const measure_levels *levels, const struct net_node *room, double floor);

/* The height of the lowest storey above `z` in this room's building, or INFINITY. */
double measure_level_above(const measure_levels *levels, const struct net_node *room, double z);

#endif
