/*
 * Removing records so that no reference dangles, no list is empty, and nothing unused stays. A
 * record is detached, deleted or expunged in its own file, whichever the edit has turned to.
 */
#ifndef IFCPORTS_EDIT_REMOVE_H
#define IFCPORTS_EDIT_REMOVE_H

#include "edit/records.h"

/* Takes references out of `user`, and deletes it if that empties a required attribute. */
void edit_detach(struct edit_work *work, step_id user, const step_id_array *targets);
void edit_detach_one(struct edit_work *work, step_id user, step_id target);

/* Deletes a record that nothing names, and the placements, shapes and the like only it used. */
void edit_delete(struct edit_work *work, step_id id);

/* Deletes a placement, shape or property, if nothing uses it any more. */
void edit_discard(struct edit_work *work, step_id id);

/* Detaches an object from all that refer to it, and deletes it. Copies in other files stay. */
void edit_expunge(struct edit_work *work, step_id id);

/* The records that name a copy of the node. The graph hides those that only repeat another file. */
step_id_array edit_users_of_copies(const struct edit_work *work, const struct net_node *node);

#endif
