/* Sums of lengths in which each stretch counts once, although a whole and its parts both have it.
 */
#ifndef IFCPORTS_MEASURE_TALLY_H
#define IFCPORTS_MEASURE_TALLY_H

#include "net/graph.h"

/* What has been counted so far. It starts zeroed, and may serve several lists in turn. */
struct measure_tally {
    struct map wholes; /* node index -> how much of that segment is counted */
};

/*
 * `metres` has the length of each element. This takes from each what another has had counted
 * already. Pieces go before their tray, since they have the sizes; a cable goes before its cores,
 * since it is what gets ordered.
 */
void measure_tally_once(struct measure_tally *tally, const net_nodes *elements, double *metres,
                        struct arena *arena);

struct measure_run_sum {
    double metres;
    double in_fittings; /* that part of it which no segment has as its length */
};

/* The segments and fittings among these elements, end to end. It stops early on Ctrl-C. */
struct measure_run_sum measure_tally_runs(struct measure_tally *tally, const net_nodes *elements,
                                          struct arena *arena);

#endif
