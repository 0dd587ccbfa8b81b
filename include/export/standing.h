/* Which edits in the log still stand, since no later edit has taken them back or replaced them. */
#ifndef IFCPORTS_EXPORT_STANDING_H
#define IFCPORTS_EXPORT_STANDING_H

#include "edit/editor.h"

/* A matter is what several edits can be about: one joint, or one port's flow. */
struct export_standing {
    const struct editor *editor;
    struct map firsts;     /* for each matter, its first entry in the log */
    struct map lasts;      /* and its last */
    struct map made_ports; /* the numbers of the ports that edits have added */
};

struct export_standing export_standing_of(const struct editor *editor, struct arena *arena);

/*
 * NULL for an entry that no longer stands, and for a waiver. An edit of a system's members may
 * stand in part, and then gives a copy that has only those members.
 */
const struct edit_entry *export_what_stands(const struct export_standing *standing,
                                            const struct edit_entry *entry, struct arena *arena);

#endif
