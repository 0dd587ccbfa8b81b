/* The shapes of the rooms of a model and its companions. */
#ifndef IFCPORTS_MEASURE_ROOM_INDEX_H
#define IFCPORTS_MEASURE_ROOM_INDEX_H

#include "measure/levels.h"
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
    const struct shape *shape;
    uint64_t guid; /* decides between rooms that are as good, whatever their order in the file */
    bool is_own;   /* it is not lent: see measure_is_lent */
    bool is_area;  /* other rooms take up most of its floor, as they do of a flat's */
    double floor_area;

    double bottom;
    double top;
    double storey;      /* the level of its storey; NAN where that is not known */
    bool is_listed;     /* a storey lists it; if none does, `storey` is the last level below it */
    double next_storey; /* INFINITY where there is none */
};

struct measure_room_index {
    ARRAY(struct measure_room_shape) rooms; /* the building's first, and then its companions' */
    const struct shape_boxtree *boxes;
    struct map own;        /* a room of the model -> its place in `rooms`, from 1 */
    bool *lends;           /* by file: it has no network, while another has one */
    bool has_lent;         /* some of `rooms` are lent */
    measure_levels levels; /* the model's own */
};

/* No building has more. They are rooms that have lost their placements, or copies. */
enum { MEASURE_MOST_ROOMS_AT_A_SPOT = 100 };

/* A space for the gross floor area is no room. */
bool measure_is_room(const struct net_node *node, struct arena *arena);

/*
 * Whether a room of the building ranks as a companion's does. It does if a file that has it holds
 * no network, and so is the architect's.
 */
bool measure_is_lent(const struct measure_room_index *index, const struct net *net, step_id room);

/* A point on the room's surface is within it. */
bool measure_room_holds(const struct measure_room_shape *room, struct vector point);

bool measure_room_encloses(const struct measure_room_shape *outer,
                           const struct measure_room_shape *inner);

/* Builds it at the first call. NULL where memory runs out, or on Ctrl-C. */
const struct measure_room_index *measure_room_index(const struct net *net, struct arena *arena);

#endif
