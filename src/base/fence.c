#include "base/fence.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static bool is_raised;
static char inside[PATH_MAX];

void fence_raise(const char *folder)
{
    is_raised = true;
    if (!folder || !realpath(folder, inside))
        inside[0] = '\0';
}

void fence_lower(void)
{
    is_raised = false;
}

const char *fence_folder(void)
{
    return is_raised ? inside : NULL;
}

bool fence_allows(const char *path, struct error *error)
{
    const size_t length = strlen(inside);
    char real[PATH_MAX];

    if (!is_raised)
        return true;
    if (length == 0)
        return FAIL(
            error,
            "a lesson reads and writes only in the practice folder, which could not be made");
    return (path && realpath(path, real) && strncmp(real, inside, length) == 0 &&
            (real[length] == '\0' || real[length] == '/')) ||
           FAIL(error, "a lesson reads and writes only in the practice folder, %s", inside);
}
