/* From a line to a call, by the usage text of its command. */
#ifndef IFCPORTS_COMMAND_PARSE_H
#define IFCPORTS_COMMAND_PARSE_H

#include "command/call.h"

/* Fills in the command, its arguments and its options. A blank line leaves the command NULL. */
bool command_parse(const char *line, struct arena *arena, struct command_call *call,
                   struct error *error);

/* The command that the first one or two words name, and how many that took; or NULL. */
const struct command *command_find(const string_array *words, size_t *used);

/* One word of a usage text, without its brackets. */
struct command_term {
    const char *text;
    bool is_optional;
    bool repeats;
    bool is_option; /* a KEY= or a --FLAG */
};

typedef ARRAY(struct command_term) command_terms;

command_terms command_terms_of(const struct command *command, struct arena *arena);

#endif
