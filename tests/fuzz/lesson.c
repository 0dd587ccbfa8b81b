/*
 * Any text is parsed as a lesson. One that parses is played through on the built-in models, behind
 * a fence that lets no file be read or written.
 */
#include "target.h"

#include "base/fence.h"
#include "base/text.h"
#include "tutor/format.h"
#include "tutor/rehearsal.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {0};
    struct course_lesson lesson;
    struct error error = {0};

    fence_raise(NULL);
    /* A lesson that asks for files deletes them first, and is not played without its folder. */
    if (!format_parse_lesson(&lesson, arena_copy(&arena, (const char *)data, size), &arena,
                             &error) ||
        (!lesson.writes_files && !rehearsal_check(&lesson, &error))) {
        REQUIRE(error.message[0] != '\0');
        REQUIRE(text_is_valid(error.message, strlen(error.message)));
    }
    fence_lower();
    arena_free(&arena);
    return 0;
}
