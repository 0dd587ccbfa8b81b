/*
 * The text of a relation with a long list of members, which is changed in place.
 *
 * Every other change to a record keeps a full copy of the new text. A system may list 60,000
 * members, though, and a script that takes them out one by one would copy gigabytes. So such a
 * record gets one working text that stays in the patch. Each change to it is a revision: the few
 * bytes that were cut out or put in, and the revision before. Undo applies them in reverse, and any
 * earlier text can be made again from the present one.
 */
#ifndef IFCPORTS_EDIT_REVISION_H
#define IFCPORTS_EDIT_REVISION_H

#include "net/graph.h"
#include "net/refresh.h"

struct edit_working_text {
    struct step_version version; /* what the patch holds; its text is `bytes` */
    char *bytes;
    size_t capacity;
    size_t list_begin; /* the offset of the list's opening bracket */
    size_t tail;       /* the length of the text from its closing bracket on */
    const struct edit_revision *current;
};

struct edit_revision {
    struct edit_working_text *text;
    const struct edit_revision *parent; /* NULL for the text as it first was */
    size_t depth;
    size_t at;                       /* where the piece was cut out or put in */
    struct step_version piece;       /* the member with its comma: ",#12" */
    struct net_member_change change; /* the same, for the graph */
};

/* Brings a working text to a revision that is its present one, the one before, or one after. */
void edit_revision_restore(struct step_file *file, const struct edit_revision *revision);

/* The text at any revision, valid until the next edit. It lacks its text if memory runs out. */
const struct step_version *edit_revision_text(const struct edit_revision *revision,
                                              struct arena *arena);

#endif
