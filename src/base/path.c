#include "base/path.h"

#include "base/file.h"
#include "base/number.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

bool path_beside(char path[PATH_MAX], const char *beside, const char *name)
{
    const int folder = name[0] == '/' ? 0 : (int)(file_base_name(beside) - beside);
    char joined[PATH_MAX] = "";

    if (snprintf(joined, sizeof joined, "%.*s%s", folder, beside, name) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path, joined, sizeof joined);
    return true;
}

/* The descriptor that a path such as /dev/fd/1 names, if we have it open for writing; else -1. */
static int output_named(const char *path)
{
    const char *name = file_base_name(path);
    char folder[PATH_MAX];
    uint64_t number = 0;

    if (!number_parse_whole(name, &number) || number > INT_MAX || !path_beside(folder, path, ".") ||
        !(file_is_same(folder, "/dev/fd") || file_is_same(folder, "/proc/self/fd")))
        return -1;
    const int flags = fcntl((int)number, F_GETFL);
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY ? (int)number : -1;
}

/* The folder that holds `path`, from the root and with a slash at its end. */
static bool find_folder(char folder[PATH_MAX], const char *path)
{
    char real[PATH_MAX];

    return path_beside(folder, path, ".") && realpath(folder, real) &&
           snprintf(folder, PATH_MAX, "%s%s", real, real[1] ? "/" : "") < PATH_MAX;
}

bool path_relative(char name[PATH_MAX], const char *beside, const char *path)
{
    char from[PATH_MAX];
    char to[PATH_MAX];
    size_t shared = 0;
    size_t length = 0;

    if (!find_folder(from, beside) || !find_folder(to, path))
        return false;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        shared = from[i] == '/' ? i + 1 : shared;
    for (const char *at = from + shared; *at && length < PATH_MAX; at++) {
        if (*at == '/')
            length += (size_t)snprintf(name + length, PATH_MAX - length, "../");
    }
    if (length < PATH_MAX)
        length += (size_t)snprintf(name + length, PATH_MAX - length, "%s%s", to + shared,
                                   file_base_name(path));
    errno = ENAMETOOLONG;
    return length < PATH_MAX;
}

/* Linux shows a descriptor as a link to its file. That one is not followed, if it is an output. */
bool path_follow_links(char target[PATH_MAX], const char *path)
{
    if (!path_beside(target, "", path))
        return false;
    for (int i = 0; i < MOST_LINKS; i++) {
        char link[PATH_MAX] = "";

        if (output_named(target) >= 0 || readlink(target, link, sizeof link - 1) < 0)
            return true;
        if (!path_beside(target, target, link))
            return false;
    }
    errno = ELOOP;
    return false;
}

bool path_is_same(const char *a, const char *b)
{
    char real_a[PATH_MAX];
    char real_b[PATH_MAX];
    struct stat status;

    if (!file_is_same(a, b) || stat(a, &status) != 0)
        return false;
    return status.st_nlink == 1 ||
           (realpath(a, real_a) && realpath(b, real_b) && strcmp(real_a, real_b) == 0);
}

static int output_behind(const char *path)
{
    char target[PATH_MAX];

    return path_follow_links(target, path) ? output_named(target) : -1;
}

bool path_is_folder(const char *path)
{
    struct stat status;

    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_is_stream(const char *path)
{
    struct stat status;

    return output_behind(path) >= 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

int path_open_stream(const char *path)
{
    const int output = output_behind(path);

    /* Opening the name again would start at the top of the file, over what is there. */
    return output >= 0 ? fcntl(output, F_DUPFD_CLOEXEC, 0) : open(path, O_WRONLY | O_CLOEXEC);
}
