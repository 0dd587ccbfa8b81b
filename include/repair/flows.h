/*
 * Works out unknown flows from known ones. The two ports of a joint have opposite flows, and so do
 * the two ports of a segment or an in-line device. The ports of an unbranched run thus form a chain
 * in which any one flow gives all the others. A junction needs an inlet and an outlet, so if all
 * its other ports run one way, the last runs the other way; that decides further chains.
 */
#ifndef IFCPORTS_REPAIR_FLOWS_H
#define IFCPORTS_REPAIR_FLOWS_H

#include "net/kdtree.h"

struct repair_chain {
    net_nodes ports;
    const struct net_node *cause; /* the port or junction that decided it, or NULL */
    bool is_contested;            /* its ends disagree */
};

struct repair_flows {
    const struct net *net;
    struct arena *arena;
    uint8_t *flows;     /* by node index; NET_UNSET for the unknown ones */
    bool *is_ignored;   /* by node index: ports that are neither known nor to be found */
    uint32_t *chain_of; /* by node index: one more than the place in `chains`, or 0 */
    bool *is_odd;       /* by node index: opposite to the first port of its chain */
    struct repair_tally *tallies;
    ARRAY(struct repair_chain) chains;
    ARRAY(size_t) decided; /* places in `chains`, in the order of deciding */
};

/* The caller then fills in `flows` and `is_ignored`. False where memory runs out. */
bool repair_flows_init(struct repair_flows *flows, const struct net *net, struct arena *arena);

/* Fills in `flows` as far as no guess is needed. Call it once. */
void repair_flows_solve(struct repair_flows *flows);

/* How many ports would follow from setting the first port of an open chain so. Changes nothing. */
size_t repair_flows_try(struct repair_flows *flows, size_t chain, enum net_flow flow);

#endif
