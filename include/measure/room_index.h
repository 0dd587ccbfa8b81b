/* The shapes of the rooms of a model and its companions. */
#ifndef IFCPORTS_MEASURE_ROOM_INDEX_H
#define IFCPORTS_MEASURE_ROOM_INDEX_H

#include "net/graph.h"
#include "shape/boxtree.h"
#include "shape/shape.h"

struct measure_room {
    const struct net *net; /* the model that has it: this one, or a companion's */
    step_id id;            /* in that model; 0 for no room */
    const char *name;      /* Name, mostly its number; may be NULL */
    const char *long_name; /* LongName; may be NULL */
    const char *doubt;     /* with no room: why none can be told, if that is so */
};

struct measure_room measure_read_room(const struct net *net, step_id id, struct arena *arena);

struct measure_room_shape {
    struct measure_room room;
    const struct shape *shape; /* in the coordinates of the room's own model */
    struct frame to_main;
    struct frame from_main;
};

struct measure_room_index {
    ARRAY(struct measure_room_shape) rooms; /* the model's own first */
    const struct shape_boxtree *boxes;      /* in the model's coordinates */
};

/* Builds it at the first call. NULL where memory runs out, or on Ctrl-C. */
const struct measure_room_index *measure_room_index(const struct net *net, struct arena *arena);

#endif
