/* What to close in order to work on an element, and what goes without when that is done. */
#ifndef IFCPORTS_FLOW_ISOLATE_H
#define IFCPORTS_FLOW_ISOLATE_H

#include "net/graph.h"

/* Each list is by rising number. */
struct flow_isolation {
    net_nodes close;     /* the nearest valves, dampers, switches and breakers on every side */
    net_nodes cut_off;   /* what lies between them, the start too */
    net_nodes starved;   /* what lies beyond them, and is fed through them alone */
    net_nodes terminals; /* all that lose their supply or their way back to plant */
    net_nodes plant;     /* what is cut off too, with nothing to close between it and the start */
    net_nodes open_ends; /* open ports within what is cut off: more may lie beyond them */
};

/* Along cables, and at a terminal whose sides carry different media, it looks upstream only. */
struct flow_isolation flow_isolate(const struct net_node *start, struct arena *arena);

#endif
