/*
 * Which equipment flow comes to next from each piece, with the runs between left out.
 *
 * Where many pieces feed many others through the same runs, the pairs would be as many as the
 * product of the two. Such runs are a *main*. One of its elements stands for it as a piece of
 * equipment, which the first lot feed and which feeds the second.
 */
#ifndef IFCPORTS_EXPORT_BRICK_FEEDS_H
#define IFCPORTS_EXPORT_BRICK_FEEDS_H

#include "net/graph.h"

struct export_feeds {
    net_nodes next; /* by rising number */
    net_nodes sure; /* those of them that it reaches by joints whose direction is known */
    bool is_fed;    /* it is in some `next` */
    bool is_main;
};

/* By node index. NULL where memory runs out. */
const struct export_feeds *export_feeds_of(const struct net *net, struct arena *arena);

/* Some exporters lead a duct through the sensor that stands on it. Flow only passes by that. */
bool export_is_instrument(const struct net_node *element);

#endif
