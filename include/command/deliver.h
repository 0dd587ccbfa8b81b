/* The last step of every export: writing it where the user asked. */
#ifndef IFCPORTS_COMMAND_DELIVER_H
#define IFCPORTS_COMMAND_DELIVER_H

#include "command/call.h"

/* In the browser, asks before a file is replaced. A batch run replaces it. */
bool command_may_overwrite(const struct command_call *call, const char *path);

/* Writes `export` to the call's PATH, or to the output for "-". `what` names it in the message. */
bool command_deliver(struct command_call *call, const struct buffer *export, const char *what);

#endif
