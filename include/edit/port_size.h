/* A port's diameter, or its width and height, in the property set that the schema has for them. */
#ifndef IFCPORTS_EDIT_PORT_SIZE_H
#define IFCPORTS_EDIT_PORT_SIZE_H

#include "edit/port_properties.h"

/*
 * Adds the edit's diameter=, width= and height= to `wanted`. With kind= alone, it moves the port's
 * size to that kind's set. `port` is NULL for a new one.
 */
bool edit_decide_size(struct edit_work *work, const struct net_node *port,
                      struct edit_properties *wanted);

#endif
