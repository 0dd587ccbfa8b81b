/*
 * `reload` begins a new history. The edits that were saved before it are in none of its steps, yet
 * the modeller must still hear of them, so the new editor inherits their entries in the log.
 */
#ifndef IFCPORTS_COMMAND_REPLAY_INHERIT_H
#define IFCPORTS_COMMAND_REPLAY_INHERIT_H

#include "edit/editor.h"

/*
 * Copies what `old` inherited, and the steps that it has `saved`, with their records
 * numbered as in the new model. False where memory runs out.
 */
bool replay_inherit(const struct editor *old, const edit_steps *saved, struct editor *fresh,
                    struct arena *scratch);

#endif
