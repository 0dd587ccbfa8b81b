/*
 * The IfcSpace that an element is in, in this model or a companion. The rooms' shapes are read and
 * indexed when one is first needed. Threads may ask at once.
 */
#ifndef IFCPORTS_MEASURE_ROOMS_H
#define IFCPORTS_MEASURE_ROOMS_H

#include "measure/room_index.h"

/*
 * The room that contains the element, or a port's element. Else the one whose shape holds the
 * middle of the element's bounding box, else the nearest within 0.5 m of that point.
 */
struct measure_room measure_room_of(const struct net_node *node, struct arena *arena);

/* "2.07 Office"; NULL for no room. */
const char *measure_room_label(const struct measure_room *room, struct arena *arena);

#endif
