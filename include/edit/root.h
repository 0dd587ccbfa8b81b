/* New objects, relations and property sets: the records that have a GlobalId and an owner history.
 */
#ifndef IFCPORTS_EDIT_ROOT_H
#define IFCPORTS_EDIT_ROOT_H

#include "edit/records.h"

/* The IfcOwnerHistory for new records, which is written when it is first needed. */
step_id edit_owner_history(struct edit_work *work);

/* Whether this program wrote the record, in this session or an earlier one. */
bool edit_has_made(const struct edit_work *work, step_id id);

/* As edit_write and edit_add. Unless the first field is a GlobalId, the record gets a random one.
 */
void edit_write_root(struct edit_work *work, step_id id, ifc_class class,
                     const struct edit_field *fields);
step_id edit_add_root(struct edit_work *work, ifc_class class, const struct edit_field *fields);

/* Gives an object a property set, by a new relation of its own. */
void edit_give_set(struct edit_work *work, step_id object, step_id set);

#endif
