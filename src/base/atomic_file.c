#include "base/atomic_file.h"

#include "base/fence.h"
#include "base/file.h"
#include "base/interrupt.h"
#include "base/path.h"
#include "base/permissions.h"
#include "base/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_NAMES = 100, NEW_FILE_MODE = 0666 };
enum { PORTION = 8 << 20, PORTIONS_UNDER_WAY = 4 };

static int open_folder(const char *beside, int flags, mode_t mode)
{
    char folder[PATH_MAX];

    return path_beside(folder, beside, ".") ? open(folder, flags | O_CLOEXEC, mode) : -1;
}

/* Creates the new file under a free name, or gives one to the nameless file that is open. */
static bool take_name(struct atomic_file *file, mode_t mode)
{
    static unsigned serial; /* a save of many files has many such names in one folder */
    char self[64];

    (void)snprintf(self, sizeof self, "/proc/self/fd/%d", file->descriptor);
    for (int attempt = 0; attempt < MOST_NAMES; attempt++) {
        char name[64];

        (void)snprintf(name, sizeof name, ".ifcports-%ld-%u.tmp", (long)getpid(), serial++);
        if (!path_beside(file->temporary, file->target, name))
            break;
        if (file->descriptor < 0) {
            file->descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
            if (file->descriptor >= 0)
                return true;
        } else if (linkat(AT_FDCWD, self, AT_FDCWD, file->temporary, AT_SYMLINK_FOLLOW) == 0) {
            return true;
        }
        if (errno != EEXIST)
            break;
    }
    file->temporary[0] = '\0';
    return false;
}

/* A file with no name leaves nothing behind, even when the program is killed. */
static bool create(struct atomic_file *file, mode_t mode)
{
#ifdef O_TMPFILE
    if (file_exists("/proc/self/fd"))
        file->descriptor = open_folder(file->target, O_TMPFILE | O_WRONLY, mode);
#endif
    return file->descriptor >= 0 || take_name(file, mode);
}

static bool is_inside_fence(const char *path, bool is_stream, struct error *error)
{
    char target[PATH_MAX];
    char folder[PATH_MAX];
    const bool has_folder =
        !is_stream && path_follow_links(target, path) && path_beside(folder, target, ".");

    return fence_allows(has_folder ? folder : NULL, error);
}

bool atomic_file_open(struct atomic_file *file, const char *path, struct error *error)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;

    *file = (struct atomic_file){.descriptor = -1, .is_stream = path_is_stream(path)};
    if (!is_inside_fence(path, file->is_stream, error))
        return false;
    if (file->is_stream) {
        file->descriptor = path_open_stream(path);
        return file->descriptor >= 0 || FAIL(error, "%s", strerror(errno));
    }
    /* A rename would replace a write-protected file without a word. */
    if ((exists && access(path, W_OK) != 0) || !path_follow_links(file->target, path) ||
        !create(file, exists ? S_IRUSR | S_IWUSR : NEW_FILE_MODE))
        return FAIL(error, "%s", strerror(errno));
    if (!exists || permissions_copy(file->target, &old, file->descriptor))
        return true;
    error_format(error, 0, "its access list or attributes cannot be kept (%s)", strerror(errno));
    atomic_file_abandon(file);
    return false;
}

/*
 * Starts the portion just written on its way to the disk, and frees the cache of one that has had
 * time to arrive. The disk then works while we copy, and a large save needs little fresh memory.
 */
static bool hand_over(const struct atomic_file *file)
{
#ifdef SYNC_FILE_RANGE_WRITE
    const unsigned wait =
        SYNC_FILE_RANGE_WAIT_BEFORE | SYNC_FILE_RANGE_WRITE | SYNC_FILE_RANGE_WAIT_AFTER;
    const off_t newest = (off_t)file->written - PORTION;
    const off_t oldest = newest - (off_t)PORTIONS_UNDER_WAY * PORTION;

    if (sync_file_range(file->descriptor, newest, PORTION, SYNC_FILE_RANGE_WRITE) != 0 ||
        oldest < 0)
        return true;
    /* A failure that this reports is not reported again by fsync. */
    if (sync_file_range(file->descriptor, oldest, PORTION, wait) != 0)
        return false;
    (void)posix_fadvise(file->descriptor, oldest, PORTION, POSIX_FADV_DONTNEED);
#else
    (void)file;
#endif
    return true;
}

void atomic_file_write(struct atomic_file *file, const char *bytes, size_t length)
{
    while (length > 0 && !file->failure) {
        const size_t room = PORTION - file->written % PORTION;
        const size_t part = length < room ? length : room;

        file->written += part;
        if (!file_write_all(file->descriptor, bytes, part) || (part == room && !hand_over(file)))
            file->failure = errno;
        else if (part == room && interrupt_pending())
            file->failure = EINTR;
        progress_note(file->written, file->expected);
        bytes += part;
        length -= part;
    }
}

void atomic_file_abandon(struct atomic_file *file)
{
    if (file->descriptor >= 0)
        (void)close(file->descriptor);
    if (file->temporary[0])
        (void)unlink(file->temporary);
    file->descriptor = -1;
    file->temporary[0] = '\0';
}

static bool is_sound(const struct atomic_file *file, struct error *error)
{
    return !file->failure ||
           FAIL(error, "%s", file->failure == EINTR ? "interrupted" : strerror(file->failure));
}

bool atomic_file_flush(struct atomic_file *file, struct error *error)
{
    if (!file->failure && !file->is_stream && !file->is_flushed && !file_sync(file->descriptor))
        file->failure = errno;
    file->is_flushed = true;
    return is_sound(file, error);
}

bool atomic_file_close(struct atomic_file *file, struct error *error)
{
    if (atomic_file_flush(file, error) && !file->is_stream && !file->temporary[0] &&
        !take_name(file, 0))
        file->failure = errno;
    if (file->descriptor >= 0)
        (void)close(file->descriptor);
    file->descriptor = -1;
    return is_sound(file, error);
}

static bool put_in_place(struct atomic_file *file)
{
    if (rename(file->temporary, file->target) != 0)
        return false;
    file->temporary[0] = '\0';

    /* The new file stands, so a folder that cannot be synced is no failure to report. */
    const int folder = open_folder(file->target, O_RDONLY, 0);
    if (folder >= 0) {
        (void)fsync(folder);
        (void)close(folder);
    }
    return true;
}

bool atomic_file_commit(struct atomic_file *file, struct error *error)
{
    if (atomic_file_close(file, error) && !file->is_stream && !put_in_place(file))
        file->failure = errno;
    atomic_file_abandon(file);
    return is_sound(file, error);
}

bool atomic_file_fill(struct atomic_file *file, const char *path, const char *bytes, size_t length,
                      struct error *error)
{
    if (!atomic_file_open(file, path, error))
        return false;
    file->expected = length;
    atomic_file_write(file, bytes, length);
    return true;
}

bool atomic_file_put(const char *path, const char *bytes, size_t length, struct error *error)
{
    struct atomic_file file;

    return atomic_file_fill(&file, path, bytes, length, error) && atomic_file_commit(&file, error);
}
