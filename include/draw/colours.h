/* The colours of systems. None is red or yellow, since those belong to errors and warnings. */
#ifndef IFCPORTS_DRAW_COLOURS_H
#define IFCPORTS_DRAW_COLOURS_H

#include "measure/sides.h"

enum draw_colour {
    DRAW_NO_COLOUR,
    DRAW_BLUE,
    DRAW_MAGENTA,
    DRAW_GREEN,
    DRAW_CYAN,
    DRAW_BROWN,
    DRAW_VIOLET,
    DRAW_LIME,
    DRAW_PINK,
    DRAW_TEAL,
    DRAW_SKY,
    DRAW_PLUM,
    DRAW_SLATE,
    DRAW_COLOUR_COUNT
};

/* As 0xRRGGBB, for pictures on a white ground. */
extern const uint32_t draw_colour_values[DRAW_COLOUR_COUNT];

/* A system that holds both the flow and the return of a circuit is drawn as two of these. */
struct draw_system {
    const struct net_node *node;
    const char *name;        /* printable */
    size_t size;             /* how many elements are drawn in it */
    enum ifc_port_kind kind; /* of its first segment or fitting */
    enum measure_side side;
    enum draw_colour colour;
};

typedef ARRAY(struct draw_system) draw_systems;

/* The length of "Supply air" in "Supply air 12"; of the whole name, if it ends in no number. */
size_t draw_stem_length(const char *name);

/*
 * Gives each system a colour of its own while they last: a warm one for heating flow and return
 * air, a cool one for heating return and supply air, and a green for cold water. Where systems
 * must share, a flow never shares with a return.
 */
void draw_choose_colours(draw_systems *systems, struct arena *arena);

#endif
