/*
 * A line may find all its records and still be wrong, because the design has changed around them.
 * So a script notes what some edits found (edit/lines.h), and a replay compares that with today.
 */
#ifndef IFCPORTS_COMMAND_REPLAY_FIT_H
#define IFCPORTS_COMMAND_REPLAY_FIT_H

#include "command/replay/script.h"

/* Whether the edit makes or mends a joint that is now a seam, and so needs no record. */
bool script_joint_is_seam(const struct document *document, const struct edit *edit);

/* Before the line's edit is made: fails where it would join ports that have moved apart. */
bool script_joint_fits(struct command_call *call, const struct script_line *line,
                       const struct edit *edit);

/*
 * After its step: says so if the line has made a port where the element has meanwhile got one from
 * the exporter. Else NULL.
 */
const char *script_needless_port(const struct document *document, const struct script_line *line,
                                 struct arena *arena);

#endif
