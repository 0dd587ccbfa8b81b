/* Reading files whole, and telling whether they have changed. Errors do not name the file. */
#ifndef IFCPORTS_BASE_FILE_H
#define IFCPORTS_BASE_FILE_H

#include "base/buffer.h"
#include "base/error.h"

#include <stdint.h>

enum { FILE_SECOND = 1000000000 }; /* in the unit of `modified` */

/* A file's identity, size and time, for noticing that it has changed. All zero for no file. */
struct file_stamp {
    uint64_t device;
    uint64_t inode;
    uint64_t size;
    uint64_t modified; /* in nanoseconds */
};

struct file_stamp file_stamp_of_path(const char *path);
struct file_stamp file_stamp_of_descriptor(int descriptor);
bool file_stamp_equal(struct file_stamp a, struct file_stamp b);

bool file_exists(const char *path);

/* Whether both paths lead to one existing file, as two hard links also do. */
bool file_is_same(const char *a, const char *b);

const char *file_base_name(const char *path);

/* A descriptor to read from, or -1. "-" is standard input. It obeys base/fence.h. */
int file_open(const char *path, struct error *error);

/* Appends until the file ends, or `bytes` holds at least `enough`. Ctrl-C makes it fail. */
bool file_read(int descriptor, struct buffer *bytes, size_t enough, struct error *error);

/* Appends all that is left, even after Ctrl-C. */
bool file_read_to_end(int descriptor, struct buffer *bytes, struct error *error);

/* The text of a file, or of standard input for "-", as UTF-8 with no byte order mark. */
bool file_read_text(struct arena *arena, const char *path, const char **text, struct error *error);

/* Writes everything, or leaves the cause in errno. */
bool file_write_all(int descriptor, const char *bytes, size_t length);

/* Waits until what was written is on the disk, or leaves the cause in errno. */
bool file_sync(int descriptor);

/*
 * The path of `name` in $XDG_STATE_HOME/ifcports, or NULL where the user has no home.
 * With `create`, the folders on the way are made. A fence's folder stands in for $XDG_STATE_HOME.
 */
const char *file_state_path(struct arena *arena, const char *name, bool create);

#endif
