/* Plans joints between open ports that touch. */
#ifndef IFCPORTS_REPAIR_AUTOCONNECT_H
#define IFCPORTS_REPAIR_AUTOCONNECT_H

#include "repair/plan.h"

/* Unless `wanted` is NULL, one port of each joint must be marked in it, by node index. */
void repair_autoconnect(struct repair_plan *plan, const struct net *net, double within,
                        const bool *wanted);

/* The same for one group of ports that touch, as net_spots gives it. */
void repair_connect_spot(struct repair_plan *plan, const struct net *net, const net_nodes *spot,
                         double within, const bool *wanted);

#endif
