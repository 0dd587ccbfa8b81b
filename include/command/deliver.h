/* The last step of every export: writing it where the user asked. */
#ifndef IFCPORTS_COMMAND_DELIVER_H
#define IFCPORTS_COMMAND_DELIVER_H

#include "command/call.h"

/* In the browser, asks before a file is replaced. A batch run replaces it. */
bool command_may_overwrite(const struct command_call *call, const char *path);

/* Writes `export` to the call's PATH, or to the output for "-". `what` names it in the message. */
bool command_deliver(struct command_call *call, const struct buffer *export, const char *what);

/* The text of the file at the call's PATH; "" if an export replaces none there. NULL on failure. */
const char *command_text_to_replace(struct command_call *call);

/*
 * As command_deliver, for files that people keep and add to. Unless `old` is NULL, that text is
 * first written to the first free one of PATH.1, PATH.2 and so on, and `copy` is set to that.
 */
bool command_deliver_keeping(struct command_call *call, const struct buffer *export,
                             const char *what, const char *old, const char **copy);

#endif
