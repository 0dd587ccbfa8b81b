/* Finds the lines of a script that later lines take back or replace. */
#ifndef IFCPORTS_COMMAND_REPLAY_SUPERSEDED_H
#define IFCPORTS_COMMAND_REPLAY_SUPERSEDED_H

#include "command/replay/script.h"

/* Sets `is_superseded` on those, and gives a copy of the others: the script's final state. */
script_lines script_final_lines(const struct net *net, script_lines *lines, struct arena *arena);

#endif
