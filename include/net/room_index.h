/* For rooms.c and room_outlines.c: the shapes of the rooms of a model and its companions. */
#ifndef IFCPORTS_NET_ROOM_INDEX_H
#define IFCPORTS_NET_ROOM_INDEX_H

#include "net/rooms.h"
#include "shape/boxtree.h"
#include "shape/shape.h"

struct net_room_shape {
    struct net_room room;
    const struct shape *shape; /* in the coordinates of the room's own model */
    const struct frame *to_main;
    const struct frame *from_main;
};

struct net_room_index {
    ARRAY(struct net_room_shape) rooms; /* the model's own first */
    const struct shape_boxtree *boxes;  /* in the model's coordinates */
};

/* Builds it at the first call. NULL where memory runs out, or on Ctrl-C. */
const struct net_room_index *net_room_index(const struct net *net, struct arena *arena);

#endif
