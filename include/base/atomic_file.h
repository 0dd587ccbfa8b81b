/* Replaces a file so that, whatever happens, it is either all old or all new. */
#ifndef IFCPORTS_BASE_ATOMIC_FILE_H
#define IFCPORTS_BASE_ATOMIC_FILE_H

#include "base/error.h"

#include <limits.h>

struct atomic_file {
    int descriptor;
    size_t written;
    size_t expected; /* the whole size, which the caller may set so that progress is shown */
    int failure;     /* the errno of the first write that failed */
    bool is_stream;  /* see path_is_stream; it is written directly */
    bool is_flushed;
    char target[PATH_MAX];    /* after following symbolic links */
    char temporary[PATH_MAX]; /* empty while the new file has no name */
};

/* Starts the new file beside the old, with its permissions. Errors do not name the file. */
bool atomic_file_open(struct atomic_file *file, const char *path, struct error *error);

/* A failure is kept for atomic_file_commit to report. Ctrl-C is one, if the file is large. */
void atomic_file_write(struct atomic_file *file, const char *bytes, size_t length);

/*
 * For replacing several files together, these two do ahead of time all that atomic_file_commit may
 * fail at, but the rename. The first waits for the disk, and the second names the new file and
 * closes it. After a failure the caller abandons the file.
 */
bool atomic_file_flush(struct atomic_file *file, struct error *error);
bool atomic_file_close(struct atomic_file *file, struct error *error);

/*
 * Puts the new file in place. On failure the old one is untouched, and nothing is left beside it.
 */
bool atomic_file_commit(struct atomic_file *file, struct error *error);

void atomic_file_abandon(struct atomic_file *file);

/* Opens and writes. */
bool atomic_file_fill(struct atomic_file *file, const char *path, const char *bytes, size_t length,
                      struct error *error);

/* Opens, writes and commits. */
bool atomic_file_put(const char *path, const char *bytes, size_t length, struct error *error);

#endif
