/* The one table of commands, for keys, the prompt, -c, scripts, completion, help and the manual. */
#ifndef IFCPORTS_COMMAND_TABLE_H
#define IFCPORTS_COMMAND_TABLE_H

#include "command/command.h"

extern const struct command *const command_table[];
extern const size_t command_count;

/*
 * Whether all the edits of a command are one decision, as those of `connect --add` are. A repair
 * makes a decision for each row of its plan, and a command with a filter one for each record.
 */
bool command_is_one_step(const struct command *command);

struct command_alias {
    const char *name;
    const char *line; /* what it stands for */
};

extern const struct command_alias command_aliases[];
extern const size_t command_alias_count;

#endif
