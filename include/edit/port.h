/* The verbs that make, change, move and remove a port. */
#ifndef IFCPORTS_EDIT_PORT_H
#define IFCPORTS_EDIT_PORT_H

#include "edit/records.h"

bool edit_port_add(struct edit_work *work);
bool edit_port_set(struct edit_work *work);
bool edit_port_remove(struct edit_work *work);
bool edit_port_attach(struct edit_work *work);
bool edit_set_flow(struct edit_work *work);

const char *edit_tell_port_add(const struct net *net, const struct edit_entry *entry,
                               struct arena *arena);

#endif
