#include "tutor/rehearsal.h"

#include "base/builtin.h"
#include "base/fence.h"
#include "base/path.h"
#include "base/text.h"

#include <unistd.h>

static struct document *open_builtin(const string_array *names, struct arena *arena,
                                     struct error *error)
{
    ARRAY(struct buffer) texts = {0};

    for (size_t i = 0; i < names->count; i++) {
        struct buffer text = {.arena = arena};

        buffer_add_text(&text, text_or(builtin_text(names->items[i]), ""));
        ARRAY_PUSH(arena, &texts, text);
    }
    if (!arena->failed)
        return attempt_open(names, texts.items, error);
    (void)FAIL_MEMORY(error);
    return NULL;
}

/* A copy, which has no path: so no `save` leads back to the teacher's files. */
static struct document *open_beside(const char *folder, const string_array *names,
                                    struct arena *arena, struct error *error)
{
    string_array paths = {0};

    for (size_t i = 0; i < names->count; i++) {
        const char *path = arena_format(arena, "%s/%s", folder, names->items[i]);

        /* A pipe or a device could keep the learner waiting for ever. */
        if (!file_exists(path) || path_is_stream(path)) {
            (void)FAIL(error, "there is no file %s beside the lesson", names->items[i]);
            return NULL;
        }
        ARRAY_PUSH(arena, &paths, path);
    }
    /* These are the only files outside the practice folder that a lesson may read. */
    const char *practice = fence_folder() ? arena_string(arena, fence_folder()) : NULL;
    fence_lower();
    struct document *original = document_open_all(&paths, &(struct document_options){0}, error);
    if (practice)
        fence_raise(practice);
    struct document *copy = original ? attempt_copy(original, error) : NULL;
    document_close(original);
    return copy;
}

static bool run_command(struct attempt *attempt, const struct course_command *command,
                        struct arena *arena, struct error *error)
{
    return attempt_run(attempt, command->text, arena, error) ||
           FAIL_AT(error, command->line, "%s", error->message);
}

/* Puts a step's own model in the attempt: a copy, so that no undo takes the preparations back. */
static bool open_model(const struct course_lesson *course, const struct course_step *step,
                       struct attempt *attempt, struct arena *arena, struct error *error)
{
    document_close(attempt->document);
    *attempt = (struct attempt){
        .document = course->folder ? open_beside(course->folder, &step->models, arena, error)
                                   : open_builtin(&step->models, arena, error)};
    if (!attempt->document)
        return FAIL_AT(error, step->model_line, "%s", error->message);
    if (step->preparations.count == 0)
        return true;
    for (size_t i = 0; i < step->preparations.count; i++) {
        if (!run_command(attempt, &step->preparations.items[i], arena, error))
            return false;
    }
    struct document *prepared = attempt->document;
    *attempt = (struct attempt){.document = attempt_copy(prepared, error)};
    document_close(prepared);
    return attempt->document != NULL;
}

void rehearsal_remove_files(const struct course_step *step)
{
    for (size_t i = 0; i < step->goals.count; i++) {
        if (step->goals.items[i].sort == COURSE_FILE)
            (void)unlink(step->goals.items[i].subject);
    }
}

static bool begin(const struct course_lesson *course, const struct course_step *step,
                  struct attempt *attempt, struct arena *arena, struct error *error)
{
    rehearsal_remove_files(step);
    attempt->selection = 0;
    return step->models.count == 0 || open_model(course, step, attempt, arena, error);
}

bool rehearsal_reach(const struct course_lesson *course, size_t first, size_t last,
                     struct attempt *attempt, struct error *error)
{
    struct arena arena = {0};
    step_id selection = 0;
    bool is_played = true;

    for (size_t i = first; is_played && i <= last; i++) {
        const struct course_step *step = &course->steps.items[i];

        selection = step->models.count > 0 ? 0 : attempt->selection;
        is_played = begin(course, step, attempt, &arena, error) &&
                    (i == last || attempt_answer(attempt, step, &arena, error));
    }
    attempt->selection = selection;
    arena_free(&arena);
    return is_played;
}

static bool is_done(struct attempt *attempt, const struct course_step *step, struct document *start,
                    struct arena *arena)
{
    const char *why = NULL;

    return !attempt_unmet_goal(attempt, step, arena, &why) &&
           !attempt_new_fault(attempt, step, start, arena);
}

static bool check_wrong_answers(const struct course_step *step, struct document *start,
                                struct arena *arena, struct error *error)
{
    if (step->wrong.count == 0)
        return true;
    struct attempt attempt = {.document = attempt_copy(start, error)};
    bool is_sound = attempt.document != NULL;

    for (size_t i = 0; is_sound && i < step->wrong.count; i++)
        is_sound = run_command(&attempt, &step->wrong.items[i], arena, error) &&
                   (!is_done(&attempt, step, start, arena) ||
                    FAIL_AT(error, step->wrong.items[i].line, "this wrong answer passes the step"));
    document_close(attempt.document);
    rehearsal_remove_files(step);
    return is_sound;
}

static bool check_step(struct attempt *attempt, const struct course_step *step,
                       struct document *start, struct arena *arena, struct error *error)
{
    if (is_done(attempt, step, start, arena))
        return FAIL_AT(error, step->line, "this step is done before the learner does anything");
    if (!check_wrong_answers(step, start, arena, error) ||
        !attempt_answer(attempt, step, arena, error))
        return false;
    const char *fault = attempt_new_fault(attempt, step, start, arena);
    return !fault ||
           FAIL_AT(error, step->line,
                   "after the answers %s If a new issue is meant, 'allow' its code", fault);
}

bool rehearsal_check(const struct course_lesson *course, struct error *error)
{
    struct attempt attempt = {0};
    bool is_sound = true;

    for (size_t i = 0; is_sound && i < course->steps.count; i++) {
        const struct course_step *step = &course->steps.items[i];
        struct arena arena = {0};
        struct document *start = begin(course, step, &attempt, &arena, error)
                                     ? attempt_copy(attempt.document, error)
                                     : NULL;

        is_sound = start && check_step(&attempt, step, start, &arena, error);
        document_close(start);
        arena_free(&arena);
    }
    document_close(attempt.document);
    return is_sound;
}
