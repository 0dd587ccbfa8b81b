#include "base/permissions.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#if defined HAVE_FCOPYFILE

#include <copyfile.h>
#include <fcntl.h>

static bool copy_attributes(const char *from, int to)
{
    const int source = open(from, O_RDONLY | O_CLOEXEC);

    if (source < 0)
        return false;
    const bool is_copied = fcopyfile(source, to, NULL, COPYFILE_ACL | COPYFILE_XATTR) == 0;
    const int cause = errno;
    (void)close(source);
    errno = cause;
    return is_copied || cause == ENOTSUP;
}

#elif defined HAVE_FSETXATTR

#include <sys/xattr.h>

/*
 * Linux keeps an access list as an extended attribute. The group bits of the mode then hold the
 * most that any entry grants, so the mode without the list would grant all that to the group.
 */
static bool copy_attributes(const char *from, int to)
{
    enum { LARGEST = 64 << 10 }; /* the kernel's limit, for a value and for the list of names */
    static const char access_list[] = "system.posix_acl_access";
    char names[LARGEST];
    char value[LARGEST];
    const ssize_t length = listxattr(from, names, sizeof names);

    if (length < 0)
        return errno == ENOTSUP;
    /* The folder may have handed the new file a list that the old one does not have. */
    (void)fremovexattr(to, access_list);
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        const ssize_t size = getxattr(from, name, value, sizeof value);

        if (size >= 0 && fsetxattr(to, name, value, (size_t)size, 0) == 0)
            continue;
        if (strcmp(name, access_list) == 0 ||
            (errno != EPERM && errno != EACCES && errno != ENOTSUP))
            return false;
    }
    return true;
}

#else

static bool copy_attributes(const char *from, int to)
{
    (void)from;
    (void)to;
    return true;
}

#endif

bool permissions_copy(const char *from, const struct stat *status, int to)
{
    enum { ALL_BITS = 07777, WITHOUT_SET_ID = 0777 };
    const bool keeps_group = fchown(to, status->st_uid, status->st_gid) == 0 ||
                             fchown(to, (uid_t)-1, status->st_gid) == 0;

    if (!copy_attributes(from, to))
        return false;
    (void)fchmod(to, status->st_mode & (keeps_group ? ALL_BITS : WITHOUT_SET_ID));
    return true;
}
