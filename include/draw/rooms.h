/* The rooms that a plan shows. */
#ifndef IFCPORTS_DRAW_ROOMS_H
#define IFCPORTS_DRAW_ROOMS_H

#include "measure/room_outlines.h"

/*
 * The model's own, and those of its companions that stand where it has none. A services model
 * often has a copy of each of the architect's rooms, and both names would be written there.
 */
measure_room_outlines draw_rooms_of(const struct net *net, struct arena *arena);

#endif
