/* The one table of commands, for keys, the prompt, -c, scripts, completion, help and the manual. */
#ifndef IFCPORTS_COMMAND_COMMAND_H
#define IFCPORTS_COMMAND_COMMAND_H

#include "report/report.h"
#include "session/session.h"

struct command_call;

enum command_group {
    COMMAND_LOOK,
    COMMAND_EDIT,
    COMMAND_REPAIR,
    COMMAND_FILE,
    COMMAND_GROUP_COUNT
};

extern const char *const command_group_titles[COMMAND_GROUP_COUNT];

enum command_trait {
    COMMAND_EDITS = 1 << 0,   /* is one undo step, takes --dry-run, and may stand in a fix script */
    COMMAND_REPLAYS = 1 << 1, /* edits by running other commands, so may not stand in a script */
    COMMAND_REMOVES = 1 << 2, /* fails where there is nothing to remove, except in a replay */
    COMMAND_ENDS_RECORD = 1 << 3, /* in a replay, it is already so where its subject is gone */
    COMMAND_FINAL = 1 << 4,       /* what it did cannot be called off by Ctrl-C */
    COMMAND_NO_GRAPH = 1 << 5,    /* works even when there is no memory for the graph */
};

struct command {
    const char *name; /* one word or two */

    /*
     * For the help, and also the grammar that parsing and completion follow: KEY= and --FLAG are
     * the only ones accepted, a word in brackets is optional, "..." and FILTER take any number, and
     * a|b lists keywords.
     */
    const char *usage;
    enum command_group group;
    unsigned traits;
    bool (*run)(struct command_call *call);
    const char *summary;
    const char *details; /* may be NULL */
};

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
