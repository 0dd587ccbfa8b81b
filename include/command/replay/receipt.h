/* Keeps a script that moves ports from running twice on one export. */
#ifndef IFCPORTS_COMMAND_REPLAY_RECEIPT_H
#define IFCPORTS_COMMAND_REPLAY_RECEIPT_H

#include "command/replay/script.h"

/* As script_replay, unless a receipt shows that the script has been replayed on this export. */
bool script_replay_once(struct command_call *call, script_lines *lines);

#endif
