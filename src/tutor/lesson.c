#include "tutor/lesson.h"

#include "base/ascii.h"
#include "base/atomic_file.h"
#include "base/builtin.h"
#include "base/heading.h"
#include "base/number.h"
#include "base/text.h"
#include "command/command.h"
#include "net/label.h"
#include "report/detail.h"

#include <stdlib.h>

enum { PROGRESS_VERSION = 1 };

static const char progress_sort[] = "tutor";
static const char check_arrow[] = " -> ";

/* NULL past the last. */
static const char *text_of(size_t number)
{
    for (const struct builtin_file *file = builtin_files; file->name; file++) {
        if (ascii_ends_with(file->name, ".lesson") && --number == 0)
            return file->text;
    }
    return NULL;
}

/* `answer` and `wrong` are for the tests that play the lessons. */
static void take_field(struct lesson *lesson, const char *key, const char *value)
{
    struct arena *arena = &lesson->arena;

    if (strcmp(key, "title") == 0)
        lesson->title = value;
    if (strcmp(key, "step") == 0)
        ARRAY_PUSH(arena, &lesson->steps,
                   (struct lesson_step){.text = "", .task = "", .hint = "", .after = ""});
    if (lesson->steps.count == 0)
        return;

    struct lesson_step *step = &lesson->steps.items[lesson->steps.count - 1];
    const char *const keys[] = {"model", "text", "task", "hint", "after"};
    const char **const fields[] = {&step->model, &step->text, &step->task, &step->hint,
                                   &step->after};
    const int field = ascii_find(key, keys, COUNT_OF(keys));
    if (field >= 0)
        *fields[field] = text_or(*fields[field], NULL)
                             ? arena_format(arena, "%s %s", *fields[field], value)
                             : value;
    else if (strcmp(key, "check") == 0)
        ARRAY_PUSH(arena, &step->checks, value);
    else if (strcmp(key, "show") == 0)
        ARRAY_PUSH(arena, &step->shown, value);
}

/* A line that starts with a space goes on with the field above it. */
static void parse(struct lesson *lesson, const char *text)
{
    const string_array lines = text_lines(&lesson->arena, text);
    const char *key = "";

    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        const size_t length = strcspn(line, " ");

        if (*line != ' ')
            key = arena_copy(&lesson->arena, line, length);
        take_field(lesson, key, line + length + strspn(line + length, " "));
    }
}

string_array lesson_titles(struct arena *arena)
{
    string_array titles = {0};

    for (size_t number = 1; text_of(number); number++) {
        struct lesson lesson = {.title = ""};

        parse(&lesson, text_of(number));
        ARRAY_PUSH(arena, &titles, arena_string(arena, lesson.title));
        arena_finish(&lesson.arena, arena);
    }
    return titles;
}

static bool load_model(struct session *session, const char *name, struct error *error)
{
    struct document *document = document_from_text(name, text_or(builtin_text(name), ""),
                                                   &session->options.document, error);

    if (!document)
        return false;
    session_replace_document(session, document);
    session->place = (struct session_place){0};
    return true;
}

static bool begin_step(struct lesson *lesson, size_t step, struct error *error)
{
    const char *model = lesson->steps.items[step].model;

    if (model && !load_model(lesson->session, model, error))
        return false;
    lesson->step = step;
    lesson->first_change = lesson->session->document->editor.changes.count;
    return true;
}

bool lesson_start(struct lesson *lesson, size_t number, struct error *error)
{
    struct lesson next = {.session = lesson->session, .number = number, .title = ""};

    parse(&next, text_or(text_of(number), ""));
    if (next.arena.failed || next.steps.count == 0 ? FAIL_MEMORY(error)
                                                   : begin_step(&next, 0, error)) {
        arena_free(&lesson->arena);
        *lesson = next;
        return true;
    }
    arena_free(&next.arena);
    return false;
}

/* The file holds the number of the lesson to go on with. Without it, the tutor starts over. */
static uint64_t remembered_lesson(struct arena *arena)
{
    const char *path = file_state_path(arena, progress_sort, false);
    const char *text = NULL;
    struct error ignored;
    uint64_t number = 1;

    if (path && file_read_text(arena, path, &text, &ignored) &&
        heading_check(text, progress_sort, PROGRESS_VERSION, &ignored) && strchr(text, '\n'))
        (void)number_read_whole(strchr(text, '\n') + 1, &number);
    return number > 0 && text_of(number) ? number : 1;
}

static void remember_lesson(size_t number)
{
    struct arena arena = {0};
    const char *path = file_state_path(&arena, progress_sort, true);
    const char *text = arena_format(&arena, "%s%zu\n",
                                    heading_text(&arena, progress_sort, PROGRESS_VERSION), number);
    struct error ignored;

    if (path && !arena.failed)
        (void)atomic_file_put(path, text, strlen(text), &ignored);
    arena_free(&arena);
}

struct lesson *lesson_open(struct session *session, const char *which, struct error *error)
{
    struct lesson *lesson = calloc(1, sizeof *lesson);
    uint64_t number = 0;

    if (!lesson) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    lesson->session = session;
    session->options.is_read_only = false;
    if (!*which)
        number = remembered_lesson(&lesson->arena);
    else if (!number_parse_whole(which, &number) || !text_of(number))
        number = 0;
    if (number > 0 ? lesson_start(lesson, number, error)
                   : FAIL(error, "there is no lesson '%s'; give a number from 1 to %zu", which,
                          lesson_titles(&lesson->arena).count))
        return lesson;
    lesson_close(lesson);
    return NULL;
}

void lesson_close(struct lesson *lesson)
{
    if (lesson)
        arena_free(&lesson->arena);
    free(lesson);
}

bool lesson_is_step_done(const struct lesson *lesson)
{
    const string_array *checks = &lesson_step_of(lesson)->checks;
    /* A session of its own, so that a check neither asks nor moves the learner. */
    struct session probe = {.options.as_json = true,
                            .document = lesson->session->document,
                            .place.selection = lesson->session->place.selection};
    bool is_done = true;

    for (size_t i = 0; is_done && i < checks->count; i++) {
        const char *arrow = strstr(checks->items[i], check_arrow);
        struct arena arena = {0};
        struct command_result result;
        struct error error;

        is_done =
            arrow &&
            command_run(&probe,
                        arena_copy(&arena, checks->items[i], (size_t)(arrow - checks->items[i])),
                        &arena, &result, &error) &&
            strstr(buffer_text(&result.report.text), arrow + strlen(check_arrow));
        arena_free(&arena);
    }
    arena_free(&probe.arena);
    return is_done;
}

/* Who made the records is the same in every lesson, and would bury what they say. */
static bool is_worth_showing(const struct ifc_model *model, step_id id)
{
    ifc_class class = IFC_UNKNOWN;

    return step_find(model->file, id, &class) && class != IFC_OwnerHistory && class != IFC_Person &&
           class != IFC_Organization && class != IFC_PersonAndOrganization &&
           class != IFC_Application;
}

const char *lesson_review(const struct lesson *lesson, size_t width, struct arena *arena)
{
    struct document *document = lesson->session->document;
    const struct lesson_step *step = lesson_step_of(lesson);
    const edit_changes *log = &document->editor.changes;
    struct report report = {.text = {.arena = arena}, .arena = arena, .width = width};
    step_id_array ids = {0};
    struct map seen = {0};

    for (size_t i = 0; i < step->shown.count; i++) {
        struct error ignored;
        step_id id = 0;

        if (net_resolve(&document->net, &document->finder, step->shown.items[i], 0, arena, &id,
                        &ignored) &&
            map_add(arena, &seen, id))
            ARRAY_PUSH(arena, &ids, id);
    }
    for (size_t i = lesson->first_change; i < log->count; i++) {
        if (map_add(arena, &seen, log->items[i].id) &&
            step_version_of(document->model.file, log->items[i].id) != log->items[i].before)
            ARRAY_PUSH(arena, &ids, log->items[i].id);
    }
    report_paragraph(&report, 0, step->after);
    for (size_t i = 0; i < ids.count; i++) {
        if (is_worth_showing(&document->model, ids.items[i])) {
            report_line(&report, "%s", "");
            report_raw(&report, &document->net, ids.items[i]);
        }
    }
    return buffer_text(&report.text);
}

bool lesson_advance(struct lesson *lesson, struct error *error)
{
    if (lesson->step + 1 < lesson->steps.count)
        return begin_step(lesson, lesson->step + 1, error);
    remember_lesson(lesson->number + 1);
    if (text_of(lesson->number + 1))
        return lesson_start(lesson, lesson->number + 1, error);
    return FAIL(
        error,
        "You have finished the tutor. Press q, and open a model of your own: ifcports MODEL.ifc");
}
