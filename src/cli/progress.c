#include "cli/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum {
    PATIENCE = 200, /* in milliseconds, as are the others */
    PERIOD = 100,
    SECOND = 1000,
    NANOSECONDS = 1000000,
};

/* False once the load is over. The lock is held. */
static bool wait_for(struct progress *progress, long milliseconds)
{
    struct timespec deadline;

    (void)clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_nsec += milliseconds * NANOSECONDS;
    deadline.tv_sec += deadline.tv_nsec / ((long)SECOND * NANOSECONDS);
    deadline.tv_nsec %= (long)SECOND * NANOSECONDS;
    while (!progress->is_over) {
        if (pthread_cond_timedwait(&progress->wake, &progress->lock, &deadline) != 0)
            break;
    }
    return !progress->is_over;
}

static void *tell(void *context)
{
    struct progress *progress = context;
    long elapsed = PATIENCE;

    (void)pthread_mutex_lock(&progress->lock);
    for (bool goes_on = wait_for(progress, PATIENCE); goes_on;
         goes_on = wait_for(progress, PERIOD)) {
        const int percent = progress->percent;

        (void)fprintf(stderr, "\rLoading %.40s: %ld%s (Ctrl-C stops)\033[K", progress->name,
                      percent > 0 ? percent : elapsed / SECOND, percent > 0 ? "%" : " s");
        elapsed += PERIOD;
    }
    (void)pthread_mutex_unlock(&progress->lock);
    if (elapsed > PATIENCE)
        (void)fputs("\r\033[K", stderr);
    return NULL;
}

void progress_start(struct progress *progress, const char *name)
{
    *progress = (struct progress){
        .name = name, .lock = PTHREAD_MUTEX_INITIALIZER, .wake = PTHREAD_COND_INITIALIZER};
    progress->is_running =
        isatty(STDERR_FILENO) && pthread_create(&progress->thread, NULL, tell, progress) == 0;
}

void progress_note(void *context, double fraction)
{
    struct progress *progress = context;

    /* Deriving the graph comes after the reading that is counted here. */
    progress->percent = 1 + (int)(fraction * 90);
}

void progress_end(struct progress *progress)
{
    if (!progress->is_running)
        return;
    (void)pthread_mutex_lock(&progress->lock);
    progress->is_over = true;
    (void)pthread_cond_signal(&progress->wake);
    (void)pthread_mutex_unlock(&progress->lock);
    (void)pthread_join(progress->thread, NULL);
}
