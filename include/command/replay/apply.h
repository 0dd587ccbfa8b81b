/* One run through a script, a step at a time. */
#ifndef IFCPORTS_COMMAND_REPLAY_APPLY_H
#define IFCPORTS_COMMAND_REPLAY_APPLY_H

#include "command/replay/script.h"

/* Applies every step that fits, whatever it does to the flows. It reports as replay.h describes. */
bool replay_unguarded(struct command_call *call, script_lines *lines);

#endif
