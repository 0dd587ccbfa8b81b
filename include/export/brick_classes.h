/* Which class of Brick 1.4 an IFC element is. */
#ifndef IFCPORTS_EXPORT_BRICK_CLASSES_H
#define IFCPORTS_EXPORT_BRICK_CLASSES_H

#include "net/graph.h"

/* The branches of Brick's class tree that decide what a class may feed. */
enum export_brick_family { EXPORT_OTHER, EXPORT_HVAC, EXPORT_VALVE, EXPORT_LIGHTING };

struct export_brick_class {
    const char *name; /* without its prefix, as "Air_Handling_Unit" */
    enum export_brick_family family;
};

/* Where none fits, the nearest general one. */
struct export_brick_class export_brick_class_of(const struct net_node *element,
                                                struct arena *arena);

/* Brick's shapes let HVAC equipment feed only its like and valves, and lighting only lighting. */
bool export_brick_may_feed(enum export_brick_family from, enum export_brick_family to);

#endif
