/* Finds where the files of a building join: see net/seams.h. */
#ifndef IFCPORTS_REPAIR_SEAMS_H
#define IFCPORTS_REPAIR_SEAMS_H

#include "net/graph.h"

/*
 * Makes a seam of each pair of open ports of two files that `autoconnect` would join if flows were
 * no matter. It does nothing if no record has changed since the last call. If memory runs out, the
 * graph is marked as failed.
 */
void repair_find_seams(struct net *net, double tolerance);

#endif
