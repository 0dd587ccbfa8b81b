/* The verbs for logical connections, which join two elements with no ports. */
#ifndef IFCPORTS_EDIT_LINK_H
#define IFCPORTS_EDIT_LINK_H

#include "edit/records.h"

bool edit_link(struct edit_work *work);
bool edit_unlink(struct edit_work *work);

#endif
