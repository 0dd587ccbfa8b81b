#include "tutor/course.h"

#include "base/ascii.h"
#include "base/builtin.h"
#include "base/text.h"

#include <string.h>

/* NULL where there is no such lesson. */
static const char *text_of(size_t number)
{
    for (const struct builtin_file *file = builtin_files; file->name; file++) {
        if (ascii_ends_with(file->name, ".lesson") && --number == 0)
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

/* Each field on one line: a line that starts with a space is joined to the one above it. */
static string_array fields_of(const char *text, struct arena *arena)
{
    const string_array lines = text_lines(arena, text);
    string_array fields = {0};

    for (size_t i = 0; i < lines.count; i++) {
        const size_t indent = strspn(lines.items[i], " ");

        if (indent > 0 && fields.count > 0)
            fields.items[fields.count - 1] = arena_format(
                arena, "%s %s", fields.items[fields.count - 1], lines.items[i] + indent);
        else
            ARRAY_PUSH(arena, &fields, lines.items[i]);
    }
    return fields;
}

static void take_goal_field(struct course_goal *goal, const char *key, const char *value)
{
    if (strcmp(key, "why") == 0)
        goal->why = value;
    else if (strcmp(key, "hint") == 0)
        goal->hint = value;
    else if (strcmp(key, "answer") == 0)
        goal->answer = value;
}

/* Reads "SUBJECT -> PIECE", or a subject alone. */
static struct course_goal goal_of(const char *value, bool is_file, struct arena *arena)
{
    static const char arrow[] = " -> ";
    const char *found = strstr(value, arrow);
    const char *subject = found ? arena_copy(arena, value, (size_t)(found - value)) : value;

    return (struct course_goal){.check = is_file ? NULL : subject,
                                .file = is_file ? subject : NULL,
                                .piece = found ? found + strlen(arrow) : NULL,
                                .why = ""};
}

static void take_step_field(struct course_step *step, const char *key, const char *value,
                            struct arena *arena)
{
    if (strcmp(key, "model") == 0)
        step->model = value;
    else if (strcmp(key, "prepare") == 0)
        ARRAY_PUSH(arena, &step->preparations, value);
    else if (strcmp(key, "text") == 0)
        step->text = value;
    else if (strcmp(key, "task") == 0)
        step->task = value;
    else if (strcmp(key, "check") == 0 || strcmp(key, "file") == 0)
        ARRAY_PUSH(arena, &step->goals, goal_of(value, strcmp(key, "file") == 0, arena));
    else if (strcmp(key, "allow") == 0)
        ARRAY_PUSH(arena, &step->allowed, value);
    else if (strcmp(key, "wrong") == 0)
        ARRAY_PUSH(arena, &step->wrong, value);
    else if (strcmp(key, "after") == 0)
        step->after = value;
    else if (strcmp(key, "show") == 0)
        ARRAY_PUSH(arena, &step->shown, value);
    else if (step->goals.count > 0)
        take_goal_field(&step->goals.items[step->goals.count - 1], key, value);
}

struct course_lesson course_read(size_t number, struct arena *arena)
{
    const string_array fields = fields_of(text_or(text_of(number), ""), arena);
    struct course_lesson lesson = {.title = ""};

    for (size_t i = 0; i < fields.count; i++) {
        const size_t length = strcspn(fields.items[i], " ");
        const char *key = arena_copy(arena, fields.items[i], length);
        const char *value = fields.items[i] + length + strspn(fields.items[i] + length, " ");

        lesson.writes_files |= strcmp(key, "file") == 0;
        if (strcmp(key, "title") == 0)
            lesson.title = value;
        else if (strcmp(key, "step") == 0)
            ARRAY_PUSH(arena, &lesson.steps,
                       ((struct course_step){.text = "", .task = "", .after = ""}));
        else if (lesson.steps.count > 0)
            take_step_field(&lesson.steps.items[lesson.steps.count - 1], key, value, arena);
    }
    return lesson;
}
