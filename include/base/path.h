/* Where a path leads: through symbolic links, and to a file or to a stream. */
#ifndef IFCPORTS_BASE_PATH_H
#define IFCPORTS_BASE_PATH_H

#include <limits.h>
#include <stdbool.h>

/* Sets `path` to `name` in the folder of `beside`. On failure the cause is in errno. */
bool path_beside(char path[PATH_MAX], const char *beside, const char *name);

/* The reverse: sets `name` to how `path` is reached from the folder of `beside`, as "../a.ifc". */
bool path_relative(char name[PATH_MAX], const char *beside, const char *path);

/*
 * Sets `target` to the path with no symbolic link as its last part. Unlike realpath, this follows
 * a link to a file that does not exist yet. On failure the cause is in errno.
 */
bool path_follow_links(char target[PATH_MAX], const char *path);

/*
 * Whether replacing one path would replace the other. Two hard links are one file under two names,
 * yet replacing one leaves the other as it was, so for them this is false.
 */
bool path_is_same(const char *a, const char *b);

bool path_is_folder(const char *path);

/*
 * Whether the path is to be written to, and not replaced: a device, a pipe, or a name such as
 * /dev/stdout for one of our own outputs, even where the shell has sent that to a file.
 */
bool path_is_stream(const char *path);

/* A descriptor for writing to a stream, which the caller closes; or -1. */
int path_open_stream(const char *path);

#endif
