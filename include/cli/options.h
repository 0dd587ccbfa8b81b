/* The program's options and arguments. */
#ifndef IFCPORTS_CLI_OPTIONS_H
#define IFCPORTS_CLI_OPTIONS_H

#include "cli/batch.h"

struct options {
    struct arena arena;
    struct session_options session;
    ARRAY(struct batch_step) steps; /* each -c and -f, in order */
    string_array models;            /* those on the command line; NULL stands for the demo */
    const char *project;            /* its file, or NULL. Its lines are in `session` */
    const char *baseline;           /* the model that --check compares with, or NULL */
    const char *lesson;             /* for --tutor; "" goes on where the learner was */
    const char *answer;             /* the text that --help or --version prints */
    bool checks;
    bool show_all;
};

/* What a user who gives no argument at all is told. */
extern const char options_short_usage[];

/* Fills zeroed `options`, and refuses those that do not go together. The caller frees the arena. */
bool options_read(struct options *options, int count, char **arguments, struct error *error);

#endif
