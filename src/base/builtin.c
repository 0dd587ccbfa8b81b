#include "base/builtin.h"

#include <string.h>

const char *builtin_text(const char *name)
{
    const struct builtin_file *file = builtin_files;

    while (file->name && strcmp(file->name, name) != 0)
        file++;
    return file->text;
}
