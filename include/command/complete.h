/* Tab completion of commands, options, names, references and paths. */
#ifndef IFCPORTS_COMMAND_COMPLETE_H
#define IFCPORTS_COMMAND_COMPLETE_H

#include "session/session.h"

struct command_completion {
    size_t start;            /* where the word being completed begins in the line */
    string_array candidates; /* unquoted, in order; one that ends in / or = goes on */
    bool is_cut;             /* there are more than are listed */
};

/* `line` is what stands before the cursor. */
struct command_completion command_complete(struct session *session, const char *line,
                                           struct arena *arena);

/* What to put in place of the word: all of the one candidate, or what all share. NULL for nothing.
 */
const char *command_completed_word(const struct command_completion *completion,
                                   struct arena *arena);

#endif
