/* Turns the arguments of an editing command into a typed edit. */
#ifndef IFCPORTS_COMMAND_VIA_H
#define IFCPORTS_COMMAND_VIA_H

#include "command/call.h"

/* Parses one value into an edit. */
bool command_read_value(struct command_call *call, enum edit_key key, const char *text,
                        struct edit *edit);

/* Reads every KEY=VALUE of the call, and its flags, into an edit. */
bool command_read_values(struct command_call *call, struct edit *edit);

/* The keys that the call gives, as EDIT_GIVES bits. */
unsigned command_given_keys(const struct command_call *call);

/* Whether a via= of the call asks for a new segment. */
bool command_makes_segment(const struct command_call *call);

/* Applies one edit, whose subject and object are the arguments from place `first` on. */
bool command_apply_verb(struct command_call *call, enum edit_verb verb, size_t first);

#endif
