/* What a command is. command/table.h lists them all. */
#ifndef IFCPORTS_COMMAND_COMMAND_H
#define IFCPORTS_COMMAND_COMMAND_H

#include "report/report.h"
#include "session/session.h"

struct command_call;

enum command_group {
    COMMAND_LOOK,
    COMMAND_EDIT,
    COMMAND_REPAIR,
    COMMAND_PROJECT,
    COMMAND_FILE,
    COMMAND_TEACH,
    COMMAND_GROUP_COUNT
};

extern const char *const command_group_titles[COMMAND_GROUP_COUNT];

enum command_trait {
    COMMAND_EDITS = 1 << 0,   /* is one undo step, takes --dry-run, and may stand in a fix script */
    COMMAND_REPLAYS = 1 << 1, /* takes its edits from a file, so may not stand in a script */
    COMMAND_REMOVES = 1 << 2, /* fails where there is nothing to remove, except in a replay */
    COMMAND_ENDS_RECORD = 1 << 3,   /* in a replay, it is already so where its subject is gone */
    COMMAND_FINAL = 1 << 4,         /* what it did cannot be called off by Ctrl-C */
    COMMAND_NO_GRAPH = 1 << 5,      /* works even when there is no memory for the graph */
    COMMAND_COUNTS_ROWS = 1 << 6,   /* takes the browser's tagged rows all at once, after "on" */
    COMMAND_MEASURES = 1 << 7,      /* gives lengths, and so must say where their unit is assumed */
    COMMAND_TAKES_SYSTEMS = 1 << 8, /* its REF may be a system, so completion offers those too */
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

#endif
