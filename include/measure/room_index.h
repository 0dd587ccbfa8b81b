/* For rooms.c and room_outlines.c: the shapes of the rooms of a model and its companions. */
#ifndef IFCPORTS_MEASURE_ROOM_INDEX_H
#define IFCPORTS_MEASURE_ROOM_INDEX_H

#include "measure/rooms.h"
#include "shape/boxtree.h"
#include "shape/shape.h"

struct measure_room_shape {
    struct measure_room room;
    const struct shape *shape; /* in the coordinates of the room's own model */
    const struct frame *to_main;
    const struct frame *from_main;
};

struct measure_room_index {
    ARRAY(struct measure_room_shape) rooms; /* the model's own first */
    const struct shape_boxtree *boxes;      /* in the model's coordinates */
};

/* Builds it at the first call. NULL where memory runs out, or on Ctrl-C. */
const struct measure_room_index *measure_room_index(const struct net *net, struct arena *arena);

#endif
