/* Which edits in the log make a difference between the model as it was opened and as it is. */
#ifndef IFCPORTS_EXPORT_STANDING_H
#define IFCPORTS_EXPORT_STANDING_H

#include "edit/editor.h"

/*
 * For each place in the log: its entry, or NULL where that makes none or is no edit. An edit of a
 * system's members may count in part, and then gives a copy that has only those members.
 */
const struct edit_entry *const *export_standing(const struct editor *editor, struct arena *arena);

#endif
