/* Keeps a replay from spoiling a joint that the script's author left sound. */
#ifndef IFCPORTS_COMMAND_REPLAY_FORCING_H
#define IFCPORTS_COMMAND_REPLAY_FORCING_H

#include "command/replay/script.h"

/*
 * Logged lines for a script, with --force on each that sets a flow which fails to match in `net`.
 * Where the model that they were made on is lost, `net` is NULL, and every flow counts as meant.
 */
string_array script_with_force(const struct net *net, const string_array *lines,
                               struct arena *arena);

/* After a run, sets the objection of each line that lacks --force and needed it. True if any. */
bool script_find_spoilers(const struct net *net, script_lines *lines, struct arena *arena);

#endif
