/* Who refers to a record: what an edit must know before it changes or removes a shared one. */
#ifndef IFCPORTS_STEP_USES_H
#define IFCPORTS_STEP_USES_H

#include "step/file.h"

/* The references in a record, in order. They are found even where it cannot be decoded. */
step_id_array step_references(const struct step_file *file, step_id id, struct arena *arena);

/*
 * How many references to a record there are. The first call of this or of step_users reads the
 * whole file; later ones are quick. If memory runs out then, `arena` is told. After that or Ctrl-C
 * the answer is SIZE_MAX, and step_users gives none.
 */
size_t step_use_count(struct step_file *file, step_id id, struct arena *arena);

/* The records that refer to one, by rising number. */
step_id_array step_users(struct step_file *file, step_id id, struct arena *arena);

/* For step_patch, which keeps the counts up to date. */
void step_uses_replace(struct step_file *file, step_id id, const struct step_version *before,
                       const struct step_version *after);

#endif
