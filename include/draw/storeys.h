/*
 * Which storey a point is drawn on. The file's word is often wrong: Revit puts a flexible duct on
 * the level that was open when it was drawn. So the height decides, wherever it can.
 */
#ifndef IFCPORTS_DRAW_STOREYS_H
#define IFCPORTS_DRAW_STOREYS_H

#include "measure/levels.h"

struct draw_storeys {
    measure_levels levels; /* from the lowest up, without those that are mere reference planes */
    struct map places;     /* a storey's id -> 1 + its place in `levels` */
};

struct draw_storeys draw_storeys_of(const struct net *net, struct arena *arena);

/* The level that the file gives for an element or a room; or NULL. */
const struct measure_level *draw_stated_level(const struct draw_storeys *storeys,
                                              const struct net_node *node);

/* The level at height `z`, for a thing that the file puts on `stated`. Both may be NULL. */
const struct measure_level *draw_level_at(const struct draw_storeys *storeys,
                                          const struct measure_level *stated, double z);

/* Whether a level is one of another building on the same site, and so no matter to `stated`. */
bool draw_is_next_door(const struct measure_level *level, const struct measure_level *stated);

#endif
