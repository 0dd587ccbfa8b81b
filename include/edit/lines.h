/* The log as command lines keyed by GlobalId, which is what scripts and the journal hold. */
#ifndef IFCPORTS_EDIT_LINES_H
#define IFCPORTS_EDIT_LINES_H

#include "edit/editor.h"

/* These comment lines enclose the commands of one decision, which apply together or not at all. */
#define EDIT_STEP_BEGIN "# step"
#define EDIT_STEP_END "# end"

/*
 * These begin a comment on what the edit in the line above found: how far apart the ports of a
 * `connect` lay, and how many ports the element of a `port add` had.
 */
#define EDIT_FOUND_GAP "# gap "
#define EDIT_FOUND_PORTS "# ports "

/* This begins the line that takes back a saved step. It fits only the very file that was saved. */
#define EDIT_RESTORE "mend records"

/*
 * Appends the command lines that do a step. A reversed step has no such lines, so it gives one
 * `mend records` line with the texts to put back, and lines that put the waivers back.
 */
void edit_add_lines(const struct editor *editor, const struct edit_step *step, struct arena *arena,
                    string_array *lines);

#endif
