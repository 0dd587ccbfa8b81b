#include "tutor/course.h"

#include "base/ascii.h"
#include "base/builtin.h"
#include "base/file.h"
#include "base/path.h"
#include "base/text.h"
#include "tutor/format.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const char ending[] = ".lesson";

/* NULL where there is no such lesson. */
static const char *text_of(size_t number)
{
    for (const struct builtin_file *file = builtin_files; file->name; file++) {
        if (ascii_ends_with(file->name, ending) && --number == 0)
            return file->text;
    }
    return NULL;
}

size_t course_length(void)
{
    size_t length = 0;

    while (text_of(length + 1))
        length++;
    return length;
}

bool course_read(struct course_lesson *lesson, size_t number, struct arena *arena,
                 struct error *error)
{
    return format_parse_lesson(lesson, text_or(text_of(number), ""), arena, error);
}

/* Notepad adds ".txt" to a name, unasked. */
bool course_is_file(const char *which)
{
    return ascii_ends_with(which, ending) || ascii_ends_with(which, ".lesson.txt");
}

bool course_read_file(struct course_lesson *lesson, const char *path, struct arena *arena,
                      struct error *error)
{
    const char *text = NULL;
    char folder[PATH_MAX];
    char real[PATH_MAX];

    if (!file_read_text(arena, path, &text, error) ||
        !format_parse_lesson(lesson, text, arena, error))
        return false;
    if (!path_beside(folder, path, ".") || !realpath(folder, real))
        return FAIL(error, "%s", strerror(errno));
    lesson->folder = arena_string(arena, real);
    return !arena->failed || FAIL_MEMORY(error);
}

bool course_asks_for(const struct course_step *step, enum course_goal_sort sort)
{
    for (size_t i = 0; i < step->goals.count; i++) {
        if (step->goals.items[i].sort == sort)
            return true;
    }
    return false;
}
