/* Where the steps of one side lead: for each vertex, all its terminals and its nearest plant. */
#ifndef IFCPORTS_FLOW_CLOSURE_H
#define IFCPORTS_FLOW_CLOSURE_H

#include "flow/steps.h"

/* Gives terminals and plant the numbers that the sets hold, in the order in which they are met. */
struct flow_numbers {
    uint32_t *of_vertex; /* by an element's first vertex: its number plus 1, or 0 */
    net_nodes terminals;
    net_nodes plant;
};

/* The number of a terminal or of plant, which is given one if it has none. */
uint32_t flow_number(const struct flow_circuits *circuits, struct flow_numbers *numbers,
                     const struct net_node *element, struct arena *arena);

/*
 * Drops the steps that only lead back to where they came from, and fills in the rest of each place.
 * `is_served` must be set already. False where memory runs out.
 */
bool flow_close_steps(const struct flow_circuits *circuits, struct flow_steps *steps,
                      struct flow_numbers *numbers, struct arena *arena);

#endif
