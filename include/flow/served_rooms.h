/* The rooms of the terminals that depend on an element, for all elements at little cost. */
#ifndef IFCPORTS_FLOW_SERVED_ROOMS_H
#define IFCPORTS_FLOW_SERVED_ROOMS_H

#include "flow/dependence.h"

struct flow_served_rooms;

/* Looks up the room of every terminal. NULL where memory runs out. */
const struct flow_served_rooms *flow_index_served_rooms(const struct net *net, struct arena *arena);

/* Their numbers, sorted and each once. The time goes by the rooms, and not by the terminals. */
string_array flow_served_rooms(const struct flow_served_rooms *index,
                               const struct net_node *element, struct arena *arena);

#endif
