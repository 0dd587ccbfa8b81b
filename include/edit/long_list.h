/*
 * A short cut for adding a few members to a relation that has very many, or taking a few out. It
 * gives the same text as the general way, but neither decodes nor copies the record: see
 * edit/revision.h. Each function gives false where it does not apply, and the general way must
 * be taken.
 */
#ifndef IFCPORTS_EDIT_LONG_LIST_H
#define IFCPORTS_EDIT_LONG_LIST_H

#include "edit/records.h"

bool edit_long_list_append(struct edit_work *work, step_id relation, const step_id_array *members);
bool edit_long_list_remove(struct edit_work *work, step_id relation, const step_id_array *members);

#endif
