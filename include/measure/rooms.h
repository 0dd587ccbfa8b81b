/*
 * The IfcSpace that an element is in, in this model or a companion. The rooms' shapes are read and
 * indexed when one is first needed. Threads may ask at once.
 */
#ifndef IFCPORTS_MEASURE_ROOMS_H
#define IFCPORTS_MEASURE_ROOMS_H

#include "measure/room_index.h"

/*
 * The room of an element, or of a port's element: the one that the model puts it in, else by the
 * middle of its shape. A room that a companion or the architect's file lends wins over any other.
 */
struct measure_room measure_room_of(const struct net_node *node, struct arena *arena);

/* "2.07 Office"; NULL for no room. */
const char *measure_room_label(const struct measure_room *room, struct arena *arena);

#endif
