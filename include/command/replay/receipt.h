/*
 * A receipt is an empty file in the user's state folder. Its name is a hash of a script and of
 * where all the ports stand, and it says that the script has already brought them there.
 */
#ifndef IFCPORTS_COMMAND_REPLAY_RECEIPT_H
#define IFCPORTS_COMMAND_REPLAY_RECEIPT_H

#include "command/replay/script.h"

/* For the model as it stands. NULL for a script that moves and removes no port: it needs none. */
const char *receipt_name(const struct net *net, const script_lines *lines, struct arena *arena);

#endif
