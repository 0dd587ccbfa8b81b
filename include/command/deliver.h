/* The last step of every export: writing it where the user asked. */
#ifndef IFCPORTS_COMMAND_DELIVER_H
#define IFCPORTS_COMMAND_DELIVER_H

#include "command/call.h"

/* Writes `export` to the call's PATH, or to the output for "-". `what` names it in the message. */
bool command_deliver(struct command_call *call, const struct buffer *export, const char *what);

#endif
