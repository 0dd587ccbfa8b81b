/*
 * Valves, dampers, switches and breakers cut the network into zones. Nothing in a zone can be cut
 * off without the rest of it, so what to close is worked out once for each zone, and not for each
 * pipe. Pressure knows no direction, and so the flows play no part along pipes and ducts.
 *
 * A control that can be closed is a zone by itself. So is a tap: a terminal that does not join what
 * ends at it, as a basin does not join hot water to cold.
 */
#ifndef IFCPORTS_FLOW_ZONES_H
#define IFCPORTS_FLOW_ZONES_H

#include "flow/dependence.h"

enum flow_zone_sort { FLOW_ZONE_OF_RUNS, FLOW_ZONE_OF_CONTROL, FLOW_ZONE_OF_TAP };

struct flow_zone {
    flow_vertex_array feeds; /* the neighbouring zones from which something could come in */
    uint8_t sort;            /* an enum flow_zone_sort */
    bool has_plant;
    bool is_doubtful; /* a control that may not shut off, or runs that have an open end */
};

struct flow_zones {
    const struct flow_dependence *dependence;
    uint32_t *zone_of;       /* by vertex: a zone goes by one of its vertices */
    struct flow_zone *zones; /* by that vertex */
};

/* Kept until the next edit. Threads may read it at once. NULL where memory runs out. */
const struct flow_zones *flow_zones_of(const struct net *net, struct arena *arena);

#endif
