/* The verbs that make a system and change its members. */
#ifndef IFCPORTS_EDIT_SYSTEM_H
#define IFCPORTS_EDIT_SYSTEM_H

#include "edit/records.h"

bool edit_system_add(struct edit_work *work);
bool edit_system_assign(struct edit_work *work);
bool edit_system_unassign(struct edit_work *work);

#endif
