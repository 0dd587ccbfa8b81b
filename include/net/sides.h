/* Whether a system or a terminal is on the supply side of its plant, or on the return side. */
#ifndef IFCPORTS_NET_SIDES_H
#define IFCPORTS_NET_SIDES_H

#include "net/graph.h"

enum net_side {
    NET_NO_SIDE,
    NET_SUPPLY, /* flows away from the plant */
    NET_RETURN, /* flows towards it: return, extract and exhaust */
};

/* From the words of its PredefinedType, ObjectType, Name or LongName: the first that tells. */
enum net_side net_side_of_system(const struct net *net, const struct net_node *system,
                                 struct arena *arena);

/* From its AirflowType. */
enum net_side net_side_of_terminal(const struct net *net, const struct net_node *terminal,
                                   struct arena *arena);

#endif
