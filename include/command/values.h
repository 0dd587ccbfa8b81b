/* Turns the arguments of an editing command into a typed edit. */
#ifndef IFCPORTS_COMMAND_VALUES_H
#define IFCPORTS_COMMAND_VALUES_H

#include "command/call.h"

/* Parses one value into an edit. */
bool command_read_value(struct command_call *call, enum edit_key key, const char *text,
                        struct edit *edit);

/* Reads every KEY=VALUE of the call, and its flags, into an edit. */
bool command_read_values(struct command_call *call, struct edit *edit);

/* The keys that the call gives, as EDIT_GIVES bits. */
unsigned command_given_keys(const struct command_call *call);

/* Whether one item of a via= asks for a new segment: "new", or "new:KIND" and perhaps a name. */
bool command_via_is_new(const char *via);

/* Whether any via= of the call does. */
bool command_makes_segment(const struct command_call *call);

/* Applies one edit, whose subject and object are the arguments from place `first` on. */
bool command_apply_verb(struct command_call *call, enum edit_verb verb, size_t first);

#endif
