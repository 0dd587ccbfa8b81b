/*
 * Applies a script within the call's transaction. The call's plan gets a row for each line that
 * changed something, and lists the lines that no longer fit. Those are no failure: these functions
 * fail only on Ctrl-C, for lack of memory, or where the user calls the plan off.
 */
#ifndef IFCPORTS_COMMAND_REPLAY_REPLAY_H
#define IFCPORTS_COMMAND_REPLAY_REPLAY_H

#include "command/replay/apply.h"

/* After a run, sets the objection of each line that left a flow unmatched. True if there is one. */
bool replay_object_to_flows(const struct net *net, script_lines *lines, struct arena *arena);

/* For `reload`: applies every line that fits, but for those. */
bool replay_guarded(struct command_call *call, script_lines *lines);

/* For `replay`: the same, unless the script has run before. The browser's user reviews the plan. */
bool replay_script(struct command_call *call, script_lines *lines);

/*
 * For edits that the browser makes on many rows at once: applies them, and has the plan reviewed.
 */
bool replay_together(struct command_call *call, script_lines *lines);

#endif
