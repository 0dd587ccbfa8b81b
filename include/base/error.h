/*
 * Why something failed, in words for the user. It needs no allocation, so even "out of memory" can
 * be reported.
 */
#ifndef IFCPORTS_BASE_ERROR_H
#define IFCPORTS_BASE_ERROR_H

#include "base/arena.h"

struct error {
    size_t line; /* in the file concerned, or 0 */
    char message[4096];
};

void error_format(struct error *error, size_t line, const char *format, ...) PRINTF_LIKE(3, 4);

/*
 * These set the error and are false, so that a function can `return FAIL(...)`. The old message may
 * be among the arguments.
 */
#define FAIL(error, ...) (error_format((error), 0, __VA_ARGS__), false)
#define FAIL_AT(error, line, ...) (error_format((error), (line), __VA_ARGS__), false)
#define FAIL_MEMORY(error) FAIL((error), "out of memory")
#define FAIL_INTERRUPTED(error) FAIL((error), "interrupted; nothing was changed")
#define FAIL_CANCELLED(error) FAIL((error), "cancelled; nothing was changed")

/* Puts "FILE: " or "FILE:LINE: " before the message. */
void error_name_file(struct error *error, const char *file);

#endif
