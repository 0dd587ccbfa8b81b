/* Tab completion of commands, options, names, references and paths. */
#ifndef IFCPORTS_COMMAND_COMPLETE_H
#define IFCPORTS_COMMAND_COMPLETE_H

#include "session/session.h"

struct command_completion {
    size_t start; /* where the word being completed begins in the line */
    string_array
        candidates; /* unquoted, in order; after one that ends in / or =, more is to come */
    bool is_cut;    /* there are more than are listed */
};

/* `line` is what stands before the cursor. */
struct command_completion command_complete(struct session *session, const char *line,
                                           struct arena *arena);

/* What replaces the word: the only candidate, or the start that all share; else NULL. */
const char *command_completed_word(const struct command_completion *completion,
                                   struct arena *arena);

#endif
