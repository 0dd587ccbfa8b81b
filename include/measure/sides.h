/* Whether a system or a terminal is on the supply side of its plant, or on the return side. */
#ifndef IFCPORTS_MEASURE_SIDES_H
#define IFCPORTS_MEASURE_SIDES_H

#include "net/graph.h"

enum measure_side {
    MEASURE_NO_SIDE,
    MEASURE_SUPPLY, /* flows away from the plant */
    MEASURE_RETURN, /* flows towards it: return, extract and exhaust */
};

/* From the words of its PredefinedType, ObjectType, Name or LongName: the first that tells. */
enum measure_side measure_side_of_system(const struct net_node *system, struct arena *arena);

/* From its AirflowType. */
enum measure_side measure_side_of_terminal(const struct net_node *terminal, struct arena *arena);

#endif
