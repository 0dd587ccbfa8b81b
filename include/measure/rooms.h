/*
 * The IfcSpace that an element is in, in this model or a companion. The rooms' shapes are read and
 * indexed when one is first needed. Threads may ask at once.
 */
#ifndef IFCPORTS_MEASURE_ROOMS_H
#define IFCPORTS_MEASURE_ROOMS_H

#include "net/graph.h"

struct measure_room {
    const struct net *net; /* the model that has it: this one, or a companion's */
    step_id id;            /* in that model; 0 for no room */
    const char *name;      /* Name, mostly its number; may be NULL */
    const char *long_name; /* LongName; may be NULL */
};

/*
 * The room that contains the element, or a port's element. Else the one whose shape holds the
 * middle of the element's bounding box, else the nearest within 0.5 m of that point.
 */
struct measure_room measure_room_of(const struct net_node *node, struct arena *arena);

/* "2.07 Office"; NULL for no room. */
const char *measure_room_label(const struct measure_room *room, struct arena *arena);

/* A room as a plan shows it, in this model's world coordinates, in metres. */
struct measure_room_outline {
    struct measure_room room;
    const struct vector *ends; /* the edges of its floor: two ends for each, in no order */
    size_t edge_count;
    struct vector label; /* a point on the floor, inside the room */
    double bottom;       /* z of its floor and its ceiling: these say which storey it is on */
    double top;
};

typedef ARRAY(struct measure_room_outline) measure_room_outlines;

/* Of all rooms that have a shape, the companions' too. */
measure_room_outlines measure_outline_rooms(const struct net *net, struct arena *arena);

#endif
