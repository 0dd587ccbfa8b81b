#include "base/progress.h"

#include "base/text.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>

enum { TICKS_A_SECOND = 10, QUIET_TICKS = 2, SECOND = 1000000000, TITLE_WIDTH = 48 };

/* A global, so that a loop in any layer can report with no argument passed down to it. */
static struct {
    char title[256];
    progress_display *display; /* NULL while there is no task; changed under the lock */
    atomic_int percent;        /* -1 while it is not known */
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t ended;
} task = {.lock = PTHREAD_MUTEX_INITIALIZER, .ended = PTHREAD_COND_INITIALIZER};

/* Waits for one tick, and says whether the task is still under way. The lock is held. */
static bool goes_on(void)
{
    struct timespec deadline;

    (void)clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_nsec += SECOND / TICKS_A_SECOND;
    deadline.tv_sec += deadline.tv_nsec / SECOND;
    deadline.tv_nsec %= SECOND;
    while (task.display && pthread_cond_timedwait(&task.ended, &task.lock, &deadline) == 0)
        continue;
    return task.display != NULL;
}

static void *watch(void *unused)
{
    progress_display *shown_on = NULL;

    (void)pthread_mutex_lock(&task.lock);
    for (int ticks = 1; goes_on(); ticks++) {
        const int percent = task.percent;
        char line[sizeof task.title + 32];

        if (ticks < QUIET_TICKS)
            continue;
        (void)snprintf(line, sizeof line, "%s: %d%s (Ctrl-C stops)", task.title,
                       percent >= 0 ? percent : ticks / TICKS_A_SECOND, percent >= 0 ? "%" : " s");
        shown_on = task.display;
        shown_on(line);
    }
    (void)pthread_mutex_unlock(&task.lock);
    if (shown_on)
        shown_on(NULL);
    return unused;
}

void progress_begin(const char *title, progress_display *display)
{
    progress_end();
    (void)snprintf(task.title, sizeof task.title, "%.*s", (int)text_fitting(title, TITLE_WIDTH),
                   title);
    task.percent = -1;
    task.display = display;
    if (pthread_create(&task.thread, NULL, watch, NULL) != 0)
        task.display = NULL;
}

void progress_note(size_t done, size_t total)
{
    atomic_store_explicit(&task.percent, done < total ? (int)(done * 100 / total) : -1,
                          memory_order_relaxed);
}

void progress_end(void)
{
    if (!task.display)
        return;
    (void)pthread_mutex_lock(&task.lock);
    task.display = NULL;
    (void)pthread_cond_signal(&task.ended);
    (void)pthread_mutex_unlock(&task.lock);
    (void)pthread_join(task.thread, NULL);
}
