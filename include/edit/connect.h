/* The verbs that join and part two ports. */
#ifndef IFCPORTS_EDIT_CONNECT_H
#define IFCPORTS_EDIT_CONNECT_H

#include "edit/records.h"

bool edit_connect(struct edit_work *work);
bool edit_disconnect(struct edit_work *work);

const char *edit_tell_connect(const struct net *net, const struct edit_entry *entry,
                              struct arena *arena);

#endif
