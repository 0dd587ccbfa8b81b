/* The colours of systems. There are six, since a plain terminal has no more. */
#ifndef IFCPORTS_DRAW_COLOURS_H
#define IFCPORTS_DRAW_COLOURS_H

#include "net/graph.h"

enum draw_colour {
    DRAW_NO_COLOUR,
    DRAW_RED,    /* heating flow, and hot water */
    DRAW_BLUE,   /* heating return, and supply air */
    DRAW_YELLOW, /* return and extract air, and gas */
    DRAW_GREEN,
    DRAW_MAGENTA,
    DRAW_CYAN,
    DRAW_COLOUR_COUNT
};

/* As 0xRRGGBB, for pictures on a white ground. */
extern const uint32_t draw_colour_values[DRAW_COLOUR_COUNT];

struct draw_system {
    const struct net_node *node;
    const char *name;        /* printable */
    enum ifc_port_kind kind; /* of its first segment or fitting */
    enum draw_colour colour;
};

typedef ARRAY(struct draw_system) draw_systems;

/* Gives each system the colour that is usual for it. The others take turns at those left over. */
void draw_choose_colours(const struct net *net, draw_systems *systems, struct arena *arena);

#endif
