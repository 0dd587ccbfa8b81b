/*
 * What a vertex is for, if no terminal depends on it. Only a branch that leads nowhere is a dead
 * leg. The primary of an exchanger, a hot-water circulation and a floor loop of bare pipes all
 * carry flow, and must not be counted with those.
 */
#ifndef IFCPORTS_FLOW_ERRANDS_H
#define IFCPORTS_FLOW_ERRANDS_H

#include "flow/steps.h"

enum flow_errand {
    FLOW_NO_ERRAND, /* it serves terminals, or is a dead leg */
    FLOW_CARRIES,   /* it lies on a ring, or between plant, terminals and what serves them */
    FLOW_IS_LOAD,   /* equipment takes heat, fuel or power here, to do its work elsewhere */
};

/* An enum flow_errand by vertex, once the steps are closed. NULL where memory runs out. */
const uint8_t *flow_find_errands(const struct flow_circuits *circuits,
                                 const struct flow_facts *facts, const struct flow_steps sides[2],
                                 struct arena *arena);

#endif
