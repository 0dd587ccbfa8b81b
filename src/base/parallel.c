#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

enum {
    USEFUL_THREADS = 8,
    STACK_SIZE = 1 << 20,
    SLICE_SIZE = 4096, /* fewer items are done before a thread would start */
};

struct jobs {
    void (*run)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
#ifdef HAVE_PTHREAD_ATTR_SETAFFINITY_NP
    cpu_set_t allowed; /* where a helper may go once it has started */
#endif
};

struct loop {
    void (*run)(void *context, struct parallel_slice slice);
    void *context;
    size_t count;
    size_t slice_size;
    atomic_size_t next;
    struct arena arenas[PARALLEL_MOST_THREADS];
};

static long processor_count(void)
{
#ifdef HAVE_SCHED_GETAFFINITY
    cpu_set_t allowed; /* in a container, fewer than the machine has */

    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

unsigned parallel_default_threads(void)
{
    const long count = processor_count();

    if (count < 1)
        return 1;
    return count < USEFUL_THREADS ? (unsigned)count : USEFUL_THREADS;
}

static void take_jobs(struct jobs *jobs)
{
    for (size_t index = jobs->next++; index < jobs->count; index = jobs->next++)
        jobs->run(jobs->context, index);
}

#ifdef HAVE_PTHREAD_ATTR_SETAFFINITY_NP
/* A new thread may wait behind its maker for many milliseconds while another processor idles. */
static void start_elsewhere(pthread_attr_t *attributes, cpu_set_t *allowed)
{
    const int own = sched_getcpu();

    if (own < 0 || sched_getaffinity(0, sizeof *allowed, allowed) != 0 || CPU_COUNT(allowed) < 2)
        return;
    cpu_set_t others = *allowed;
    CPU_CLR((size_t)own, &others);
    (void)pthread_attr_setaffinity_np(attributes, sizeof others, &others);
}
#endif

static void *help(void *argument)
{
    struct jobs *jobs = argument;

#ifdef HAVE_PTHREAD_ATTR_SETAFFINITY_NP
    (void)sched_setaffinity(0, sizeof jobs->allowed, &jobs->allowed);
#endif
    take_jobs(jobs);
    return NULL;
}

void parallel_run(unsigned threads, size_t count, void (*job)(void *context, size_t index),
                  void *context)
{
    struct jobs jobs = {.run = job, .context = context, .count = count, .next = 1};
    pthread_t helpers[PARALLEL_MOST_THREADS];
    size_t started = 0;
    pthread_attr_t attributes;

    if (count == 0)
        return;
    if (threads > 1 && pthread_attr_init(&attributes) == 0) {
        (void)pthread_attr_setstacksize(&attributes, STACK_SIZE);
#ifdef HAVE_PTHREAD_ATTR_SETAFFINITY_NP
        start_elsewhere(&attributes, &jobs.allowed);
#endif
        while (started + 1 < threads && started + 1 < count && started < PARALLEL_MOST_THREADS &&
               pthread_create(&helpers[started], &attributes, help, &jobs) == 0)
            started++;
        (void)pthread_attr_destroy(&attributes);
    }
    job(context, 0);
    take_jobs(&jobs);
    for (size_t i = 0; i < started; i++)
        (void)pthread_join(helpers[i], NULL);
}

static void take_slices(void *context, size_t worker)
{
    struct loop *loop = context;
    struct arena arena = {0}; /* on this thread's stack, so that no cache line is shared */

    for (;;) {
        const size_t begin = atomic_fetch_add(&loop->next, loop->slice_size);

        if (begin >= loop->count)
            break;
        const size_t end =
            loop->count - begin < loop->slice_size ? loop->count : begin + loop->slice_size;
        loop->run(loop->context, (struct parallel_slice){begin, end, &arena});
    }
    loop->arenas[worker] = arena;
}

void parallel_for_slices(unsigned threads, size_t count, size_t slice_size, struct arena *arena,
                         void (*job)(void *context, struct parallel_slice slice), void *context)
{
    if (count == 0)
        return;
    if (threads <= 1 || count <= slice_size) {
        job(context, (struct parallel_slice){0, count, arena});
        return;
    }
    struct loop loop = {.run = job, .context = context, .count = count, .slice_size = slice_size};
    const unsigned workers = threads < PARALLEL_MOST_THREADS ? threads : PARALLEL_MOST_THREADS;
    parallel_run(workers, workers, take_slices, &loop);
    for (size_t i = 0; i < workers; i++)
        arena_adopt(arena, &loop.arenas[i]);
}

void parallel_for(unsigned threads, size_t count, struct arena *arena,
                  void (*job)(void *context, struct parallel_slice slice), void *context)
{
    parallel_for_slices(threads, count, SLICE_SIZE, arena, job, context);
}
