/* Writing one property of one object, and leaving those of all others as they are. */
#ifndef IFCPORTS_EDIT_PROPERTY_H
#define IFCPORTS_EDIT_PROPERTY_H

#include "edit/property_place.h"
#include "edit/records.h"

/* Gives the place this value; or for NULL, takes the property away. What is shared is copied. */
void edit_write_property(struct edit_work *work, step_id object,
                         const struct edit_property_place *place, const struct ifc_encoded *value);

/* Takes the objects out of a relation at once. Each keeps its sets, by relations of its own. */
void edit_leave_relation(struct edit_work *work, const struct net_relation *relation,
                         const step_id_array *objects);

#endif
