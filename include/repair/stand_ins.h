/*
 * Pairs the ports of two revisions by the part that they play in the network. A port that was made
 * anew has another GlobalId, and perhaps no place, yet it stands in for the lost one if it joins
 * the same two elements.
 */
#ifndef IFCPORTS_REPAIR_STAND_INS_H
#define IFCPORTS_REPAIR_STAND_INS_H

#include "repair/twins.h"

/*
 * As repair_twins_of, but the twin of a port is its stand-in, which is always on the twin of its
 * element. Look at the arena's failure before using the result.
 */
struct repair_twins repair_stand_ins_of(const struct net *first, const struct net *second,
                                        double tolerance, struct arena *arena);

#endif
