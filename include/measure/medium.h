/* What a pipe or duct carries, as its ports' SystemTypes and the names of its systems tell. */
#ifndef IFCPORTS_MEASURE_MEDIUM_H
#define IFCPORTS_MEASURE_MEDIUM_H

#include "measure/sides.h"

enum measure_medium {
    MEASURE_NO_MEDIUM,
    MEASURE_COLD_WATER,
    MEASURE_HOT_WATER,
    MEASURE_CIRCUIT_WATER, /* goes round, to heat or to cool */
    MEASURE_WASTE_WATER,
    MEASURE_FUEL,
    MEASURE_OUTDOOR_AIR, /* on its way in from outdoors, or out */
    MEASURE_MEDIUM_COUNT,
};

struct measure_carried {
    uint8_t medium; /* an enum measure_medium */
    uint8_t side;   /* an enum measure_side */
};

/* For a port, or an element by its systems alone. Systems that disagree tell nothing. */
struct measure_carried measure_carried_by(const struct net_node *node);

/* The same for a port, but what it leaves open is taken from what it is joined to. */
struct measure_carried measure_carried_at(const struct net_node *port);

static inline bool measure_is_tap_water(enum measure_medium medium)
{
    return medium == MEASURE_COLD_WATER || medium == MEASURE_HOT_WATER;
}

#endif
