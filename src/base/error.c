#include "base/error.h"

#include <stdio.h>
#include <string.h>

void error_format(struct error *error, size_t line, const char *format, ...)
{
    char message[sizeof error->message] = "";
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(error->message, message, sizeof message);
    error->line = line;
}

void error_name_file(struct error *error, const char *file)
{
    if (error->line > 0)
        error_format(error, 0, "%s:%zu: %s", file, error->line, error->message);
    else
        error_format(error, 0, "%s: %s", file, error->message);
}
