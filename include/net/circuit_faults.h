/* What is wrong with the flow of a network as a whole. The rules of check/ put it into words. */
#ifndef IFCPORTS_NET_CIRCUIT_FAULTS_H
#define IFCPORTS_NET_CIRCUIT_FAULTS_H

#include "net/circuits.h"

struct net_circuit_fault {
    const struct net_node *element;
    const struct net_node *plant;  /* for an unserved terminal it may be a mover */
    const struct net_node *outlet; /* the ports of a short circuit */
    const struct net_node *inlet;
    bool lacks_supply; /* a heater that has a way back to the plant, and none from it */
};

typedef ARRAY(struct net_circuit_fault) net_circuit_faults;

/* The unserved terminals, each with the nearest plant or mover, and sorted by that. */
net_circuit_faults net_unserved_terminals(struct net_circuits *circuits, struct arena *arena);

/* Heaters and coolers that have a way from plant or to it, but do not lie on a ring with it. */
net_circuit_faults net_missing_returns(struct net_circuits *circuits, struct arena *arena);

/* Plant whose outlet leads to its inlet through segments and fittings alone. */
net_circuit_faults net_short_circuits(struct net_circuits *circuits, struct arena *arena);

#endif
