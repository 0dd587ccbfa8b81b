/* Who may use a file, and what else the system keeps about it beside its contents. */
#ifndef IFCPORTS_BASE_PERMISSIONS_H
#define IFCPORTS_BASE_PERMISSIONS_H

#include <stdbool.h>
#include <sys/stat.h>

/*
 * Gives the open file `to` the owner, mode, access list and extended attributes of the file at
 * `from`, whose status is `status`. What this user may not set, such as another owner, is left out.
 * Failing to copy an access list is always an error. The cause is left in errno.
 */
bool permissions_copy(const char *from, const struct stat *status, int to);

#endif
