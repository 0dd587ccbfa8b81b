/* How far apart two open ends are, by their ports' positions or else by their elements' shapes. */
#ifndef IFCPORTS_REPAIR_SITE_H
#define IFCPORTS_REPAIR_SITE_H

#include "measure/shapes.h"

/* Where a port or an element could be joined: at one of a few points, or anywhere on a shape. */
struct repair_site {
    struct vector points[2];
    size_t point_count;
    const struct shape *shape; /* NULL for a port that has a position */
};

struct repair_site repair_site_of(const struct net_node *node, struct arena *arena);

/* In metres; INFINITY where one of them has neither a position nor a shape. */
double repair_site_gap(const struct repair_site *a, const struct repair_site *b);

#endif
