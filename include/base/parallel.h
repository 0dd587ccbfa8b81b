/* Shares independent jobs among threads. */
#ifndef IFCPORTS_BASE_PARALLEL_H
#define IFCPORTS_BASE_PARALLEL_H

#include "base/arena.h"

enum { PARALLEL_MOST_THREADS = 64 };

/* The processors that this process may use, up to the number that still helps. */
unsigned parallel_default_threads(void);

/*
 * Calls `job` once for each index below `count`, and returns when all are done. The calling thread
 * takes part and always has index 0; it does everything where no thread can be started.
 */
void parallel_run(unsigned threads, size_t count, void (*job)(void *context, size_t index),
                  void *context);

/* A slice of a loop, with an arena that no other thread uses. */
struct parallel_slice {
    size_t begin;
    size_t end;
    struct arena *arena;
};

/* Runs a loop over `count` items in slices. `arena` ends up owning what the slices allocate. */
void parallel_for(unsigned threads, size_t count, struct arena *arena,
                  void (*job)(void *context, struct parallel_slice slice), void *context);

/* The same with slices of this size, for items so slow that a few are worth a thread. */
void parallel_for_slices(unsigned threads, size_t count, size_t slice_size, struct arena *arena,
                         void (*job)(void *context, struct parallel_slice slice), void *context);

#endif
