/*
 * A companion is another trade's model of the same building. It is only read: it lends its rooms,
 * and its open ports show where a run continues.
 */
#ifndef IFCPORTS_MEASURE_COMPANION_H
#define IFCPORTS_MEASURE_COMPANION_H

#include "net/kdtree.h"

struct measure_companion {
    const char *name; /* its path, as it was given */
    struct ifc_model model;
    struct net net;
    const struct net_kdtree *open_ports;
    const char *warning; /* why it will be of no use, or NULL */
    struct measure_companion *next;
};

/*
 * Lines a companion whose graph is loaded up with `net`, as a file of the building is, indexes its
 * open ports, and sets `warning`. False where memory runs out.
 */
bool measure_companion_align(struct measure_companion *companion, const struct net *net,
                             struct arena *arena);

struct measure_continuation {
    const struct measure_companion *companion;
    const struct net_node *port; /* of the companion's graph; NULL where there is none */
};

/* The nearest open port of a companion that this open port touches. */
struct measure_continuation measure_continuation_of(const struct net_node *port, double tolerance);

#endif
