/*
 * Tells a user at a terminal that a load is under way, once it has taken long enough to notice.
 * It runs on a thread of its own, so it also speaks while a pipe or an archive keeps the load
 * waiting.
 */
#ifndef IFCPORTS_CLI_PROGRESS_H
#define IFCPORTS_CLI_PROGRESS_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

struct progress {
    const char *name;
    atomic_int percent; /* 0 while it is not known */
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t wake;
    bool is_running;
    bool is_over;
};

/* `name` must be printable. Where standard error is no terminal, nothing is shown. */
void progress_start(struct progress *progress, const char *name);

/* For struct step_load_options; `context` is the progress. */
void progress_note(void *context, double fraction);

/* Clears the line again. */
void progress_end(struct progress *progress);

#endif
