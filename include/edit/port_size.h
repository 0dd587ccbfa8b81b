/* A port's diameter, or its width and height, in the property set that the schema has for them. */
#ifndef IFCPORTS_EDIT_PORT_SIZE_H
#define IFCPORTS_EDIT_PORT_SIZE_H

#include "edit/records.h"

/* Writes the edit's diameter=, width= and height=. With kind= alone, it moves the port's size. */
bool edit_write_size(struct edit_work *work, const struct net_node *port, enum ifc_port_kind kind);

#endif
