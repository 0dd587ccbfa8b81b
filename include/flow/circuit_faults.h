/* What is wrong with the flow of a network as a whole. The rules of check/ put it into words. */
#ifndef IFCPORTS_FLOW_CIRCUIT_FAULTS_H
#define IFCPORTS_FLOW_CIRCUIT_FAULTS_H

#include "flow/circuits.h"

struct flow_circuit_fault {
    const struct net_node *element;
    const struct net_node *plant;  /* for an unserved terminal it may be a mover */
    const struct net_node *outlet; /* the ports of a short circuit */
    const struct net_node *inlet;
    bool lacks_supply; /* a heater that has a way back to the plant, and none from it */
};

typedef ARRAY(struct flow_circuit_fault) flow_circuit_faults;

/* The unserved terminals, each with the nearest plant or mover, and sorted by that. */
flow_circuit_faults flow_unserved_terminals(struct flow_circuits *circuits, struct arena *arena);

/* Heaters and coolers that have a way from plant or to it, but do not lie on a ring with it. */
flow_circuit_faults flow_missing_returns(struct flow_circuits *circuits, struct arena *arena);

/* Plant whose outlet leads to its inlet through segments and fittings alone. */
flow_circuit_faults flow_short_circuits(struct flow_circuits *circuits, struct arena *arena);

/* Two IfcRelConnectsPorts that join the same two elements at one spot, each with its own ports. */
struct flow_doubling {
    step_id relations[2];
};

typedef ARRAY(struct flow_doubling) flow_doublings;

flow_doublings flow_doubled_joints(struct flow_circuits *circuits, double tolerance,
                                   struct arena *arena);

#endif
