/* Which system an element is drawn in. A line has only one colour, so it can be in only one. */
#ifndef IFCPORTS_DRAW_SYSTEMS_H
#define IFCPORTS_DRAW_SYSTEMS_H

#include "draw/colours.h"

/* The systems that have been met so far. Zero it, but for the arena. */
struct draw_system_index {
    draw_systems systems;
    struct map places; /* a system, or the return half of one -> 1 + its place in `systems` */
    struct map sides;  /* a system -> 1 + the enum measure_side that its words give */
    struct arena *arena;
};

/*
 * 1 + the place of the element's first system, or else of its ports'; 0 for none. Where the words
 * of a system name no side, the network tells its flow from its return.
 */
uint32_t draw_system_of(struct draw_system_index *index, const struct net_node *element,
                        struct arena *scratch);

/* All that were met, with their names and colours. */
draw_systems draw_finish_systems(struct draw_system_index *index);

#endif
