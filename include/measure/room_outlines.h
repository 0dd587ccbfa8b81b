/* A room as a plan shows it: the edges of its floor, and a place for its name. */
#ifndef IFCPORTS_MEASURE_ROOM_OUTLINES_H
#define IFCPORTS_MEASURE_ROOM_OUTLINES_H

#include "measure/room_index.h"

/* In this model's world coordinates, in metres. */
struct measure_room_outline {
    struct measure_room room;
    const struct vector *ends; /* the edges of its floor: two ends for each, in no order */
    size_t edge_count;
    struct vector label; /* a point on the floor, inside the room */
    double bottom;       /* z of its floor and its ceiling: these say which storey it is on */
    double top;
    bool is_own; /* it is not the architect's: see measure_is_lent */
};

typedef ARRAY(struct measure_room_outline) measure_room_outlines;

/* Of all rooms that have a shape, the companions' too. */
measure_room_outlines measure_outline_rooms(const struct net *net, struct arena *arena);

#endif
