/*
 * Flows from what the systems carry, for networks that are no plain tree on one piece of plant.
 *
 * A region is all that is joined, between plant and terminals, on one side: the supply, or the
 * return. It has ends: plant, terminals, open ports, and the places where it turns into the other
 * side. Some of those are its roots: its plant, or else its widest open ends, where a main must
 * come in, or else the widest turns. A joint that cuts the region in two, with no root on one side,
 * carries a supply to that side and a return from it. Joints in a ring stay open.
 */
#ifndef IFCPORTS_REPAIR_REGIONS_H
#define IFCPORTS_REPAIR_REGIONS_H

#include "flow/circuits.h"
#include "measure/medium.h"

struct repair_region {
    struct measure_carried carried;
    const struct net_node *member; /* any of its elements */
    const struct net_node *root;   /* the element at one of its roots, or NULL */
    const char *reason;
    bool is_contradicted; /* by a flow that is set */
};

struct repair_regions {
    ARRAY(struct repair_region) regions;

    /* By the node index of a port. */
    uint8_t *flows;      /* the enum net_flow that its region gives it, or NET_UNSET */
    uint32_t *region_of; /* where it has such a flow, the place of that region */
};

/* `known` has the flows as they stand, by node index. Look at the arena's failure afterwards. */
struct repair_regions repair_find_regions(const struct flow_circuits *circuits,
                                          const uint8_t *known, struct arena *arena);

/* "flow away from Boiler (#12)" */
const char *repair_region_way(const struct repair_region *region, struct arena *arena);

#endif
