/* The rooms that a plan shows. */
#ifndef IFCPORTS_DRAW_ROOMS_H
#define IFCPORTS_DRAW_ROOMS_H

#include "measure/room_outlines.h"

/*
 * Those of all files and companions, each once. A services model often has a copy of each of the
 * architect's rooms, under another name and GlobalId. Of such twins, the earlier file's is kept.
 * They are in the order of their places, which does not depend on how the building is cut.
 */
measure_room_outlines draw_rooms_of(const struct net *net, struct arena *arena);

#endif
