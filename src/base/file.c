#include "base/file.h"

#include "base/encoding.h"
#include "base/fence.h"
#include "base/interrupt.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_SIZE = 64 << 10, LARGEST_TEXT = 1 << 30 };

static struct file_stamp stamp_of(const struct stat *status)
{
#ifdef HAVE_STRUCT_STAT_ST_MTIMESPEC
    const struct timespec time = status->st_mtimespec;
#else
    const struct timespec time = status->st_mtim;
#endif

    return (struct file_stamp){
        .device = (uint64_t)status->st_dev,
        .inode = status->st_ino,
        .size = (uint64_t)status->st_size,
        .modified = (uint64_t)time.tv_sec * FILE_SECOND + (uint64_t)time.tv_nsec,
    };
}

struct file_stamp file_stamp_of_path(const char *path)
{
    struct stat status;

    return stat(path, &status) == 0 ? stamp_of(&status) : (struct file_stamp){0};
}

struct file_stamp file_stamp_of_descriptor(int descriptor)
{
    struct stat status;

    return fstat(descriptor, &status) == 0 ? stamp_of(&status) : (struct file_stamp){0};
}

bool file_stamp_equal(struct file_stamp a, struct file_stamp b)
{
    return a.device == b.device && a.inode == b.inode && a.size == b.size &&
           a.modified == b.modified;
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool file_is_same(const char *a, const char *b)
{
    struct stat first;
    struct stat second;

    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

const char *file_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');

    return slash ? slash + 1 : path;
}

static bool read_on(int descriptor, struct buffer *bytes, size_t enough, bool can_stop,
                    struct error *error)
{
    while (bytes->length < enough) {
        if (can_stop && interrupt_pending())
            return FAIL(error, "interrupted");
        if (!buffer_reserve(bytes, READ_SIZE))
            return FAIL_MEMORY(error);
        const ssize_t got =
            read(descriptor, bytes->bytes + bytes->length, bytes->capacity - bytes->length - 1);
        if (got < 0 && errno != EINTR)
            return FAIL(error, "%s", strerror(errno));
        bytes->length += got > 0 ? (size_t)got : 0;
        bytes->bytes[bytes->length] = '\0';
        if (got == 0)
            break;
    }
    return true;
}

bool file_read(int descriptor, struct buffer *bytes, size_t enough, struct error *error)
{
    return read_on(descriptor, bytes, enough, true, error);
}

bool file_read_to_end(int descriptor, struct buffer *bytes, struct error *error)
{
    return read_on(descriptor, bytes, SIZE_MAX, false, error);
}

int file_open(const char *path, struct error *error)
{
    if (strcmp(path, "-") == 0)
        return STDIN_FILENO;
    if (file_exists(path) && !fence_allows(path, error))
        return -1;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        (void)FAIL(error, "%s", strerror(errno));
    return descriptor;
}

bool file_read_text(struct arena *arena, const char *path, const char **text, struct error *error)
{
    const int descriptor = file_open(path, error);
    struct buffer bytes = {.arena = arena};

    if (descriptor < 0)
        return false;
    const bool was_read = file_read(descriptor, &bytes, LARGEST_TEXT, error);
    if (descriptor != STDIN_FILENO)
        (void)close(descriptor);
    if (!was_read)
        return false;

    if (bytes.length >= LARGEST_TEXT)
        return FAIL(error, "the file is larger than the limit of 1 GiB for text");

    const char *utf16 = encoding_detect_utf16(bytes.bytes, bytes.length);
    if (utf16 && !encoding_decode_utf16(&bytes, utf16, error))
        return false;
    if (strlen(buffer_text(&bytes)) != bytes.length)
        return FAIL(error, "this is not a text file");
    *text = text_after_mark(buffer_text(&bytes));
    return !arena->failed || FAIL_MEMORY(error);
}

bool file_write_all(int descriptor, const char *bytes, size_t length)
{
    while (length > 0) {
        const ssize_t written = write(descriptor, bytes, length);

        if (written < 0 && errno != EINTR)
            return false;
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
        }
    }
    return true;
}

bool file_sync(int descriptor)
{
#ifdef F_FULLFSYNC
    /* On macOS fsync leaves the bytes in the drive's cache. */
    if (fcntl(descriptor, F_FULLFSYNC) == 0)
        return true;
#endif
    return fsync(descriptor) == 0;
}

/* A folder that cannot be made shows when the file is opened. */
static void make_folders_above(const char *path)
{
    char folder[PATH_MAX];

    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        (void)snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        (void)mkdir(folder, S_IRWXU);
    }
}

const char *file_state_path(struct arena *arena, const char *name, bool create)
{
    const char *state = text_or(getenv("XDG_STATE_HOME"), NULL);
    const char *home = text_or(getenv("HOME"), NULL);

    /* The XDG specification says to ignore a relative path: it would vary with the folder. */
    if (state && *state != '/')
        state = NULL;
    if (fence_folder())
        state = text_or(fence_folder(), NULL);
    if (!state && (!home || fence_folder()))
        return NULL;
    const char *path = state ? arena_format(arena, "%s/ifcports/%s", state, name)
                             : arena_format(arena, "%s/.local/state/ifcports/%s", home, name);
    if (create)
        make_folders_above(path);
    return text_or(path, NULL);
}
