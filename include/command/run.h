/* Running command lines. */
#ifndef IFCPORTS_COMMAND_RUN_H
#define IFCPORTS_COMMAND_RUN_H

#include "command/command.h"

/* Everything in it lives in the arena that the command ran with. */
struct command_result {
    struct report report;
    const struct command *command; /* NULL for a blank line or a comment */
    const char *warning;           /* for the user, though the command succeeded; or NULL */
    bool has_changed_records;
};

/* Runs one line. A command that fails changes nothing, and has no output. */
bool command_run(struct session *session, const char *line, struct arena *arena,
                 struct command_result *result, struct error *error);

/*
 * Runs several editing commands as one plan, with a row for each, and as one undo step called
 * `title`. A line that fails is listed as left, and does not stop the others.
 */
bool command_run_all(struct session *session, const string_array *lines, const char *title,
                     struct arena *arena, struct command_result *result, struct error *error);

#endif
