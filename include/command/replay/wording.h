/*
 * The words for a script's line in a plan that the user is to review. The lines have been tried by
 * then, but the user has yet to agree, so a row is an order and names no record that they made.
 */
#ifndef IFCPORTS_COMMAND_REPLAY_WORDING_H
#define IFCPORTS_COMMAND_REPLAY_WORDING_H

#include "command/replay/script.h"

/* "connect A (#1) to B (#2)". Ask before the line runs, since it may remove what it names. */
const char *script_order(const struct command_call *call, const struct script_line *line);

/* The flows, ports and joints that the line has changed since `mark` without saying so; or "". */
const char *script_effects(const struct command_call *call, const struct script_line *line,
                           struct edit_mark mark);

#endif
