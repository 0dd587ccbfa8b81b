/* Why an answer may fall short of the truth. report/doubts.h puts that into words. */
#ifndef IFCPORTS_FLOW_DOUBTS_H
#define IFCPORTS_FLOW_DOUBTS_H

#include "flow/circuits.h"

/* The comments say which elements or ports are the subjects of each reason. */
enum flow_reason {
    FLOW_OPEN_END,         /* open ports, and segments with one port, at which a way stops */
    FLOW_WRONG_FLOW,       /* terminals or plant behind opposing flows; else where those meet */
    FLOW_UNJOINED,         /* elements that no joint leads to from plant, and that may belong */
    FLOW_NO_DIRECTION,     /* elements whose joints have none, where that leaves a choice */
    FLOW_UNKNOWN_SIDES,    /* plant in which nothing tells which ports belong together */
    FLOW_UNKNOWN_FUNCTION, /* controls that may not be able to shut off */
    FLOW_NO_TERMINAL, /* elements whose water goes round through no terminal, as in a floor loop */
    FLOW_UNKNOWN_OUTDOORS, /* air handlers of which nothing tells the intake from the rooms */
    FLOW_REASON_COUNT,
};

/* Zeroed, it holds none. */
struct flow_doubts {
    net_nodes subjects[FLOW_REASON_COUNT];
};

void flow_doubt(struct flow_doubts *doubts, enum flow_reason reason, const struct net_node *subject,
                struct arena *arena);

/* Whether a run's tip is that of the unbranched pipe through which a safety valve blows off. */
bool flow_is_discharge(const struct flow_circuits *circuits, uint32_t tip, struct arena *arena);

/*
 * Adds the open ends of a vertex through which flow could go that way; with FLOW_EITHER, all. Caps,
 * vents, drain cocks and the outlets of safety valves are meant to end a run, and are left out.
 */
void flow_doubt_open_ends(struct flow_doubts *doubts, const struct flow_circuits *circuits,
                          uint32_t place, enum flow_way way, struct arena *arena);

/* Sorts each reason's subjects by number, and drops repeats. */
void flow_tidy_doubts(struct flow_doubts *doubts);

bool flow_is_complete(const struct flow_doubts *doubts);

#endif
