#include "tutor/lesson.h"

#include "base/builtin.h"
#include "base/number.h"
#include "base/text.h"
#include "tutor/attempt.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* The learner's files go into a folder of the tutor's own, where they can replace nothing else. */
static bool enter_practice_folder(struct lesson *lesson, struct error *error)
{
    if (lesson->old_folder >= 0)
        return true;

    const char *path = file_state_path(&lesson->arena, "practice", true);
    const int old_folder = open(".", O_RDONLY | O_CLOEXEC);
    if (path && old_folder >= 0 && (mkdir(path, S_IRWXU) == 0 || errno == EEXIST) &&
        chdir(path) == 0) {
        lesson->old_folder = old_folder;
        return true;
    }
    (void)FAIL(error, "this lesson writes files, and cannot go to its folder: %s",
               path ? arena_format(&lesson->arena, "%s: %s", path, strerror(errno))
                    : "HOME is not set");
    if (old_folder >= 0)
        (void)close(old_folder);
    return false;
}

static void leave_practice_folder(struct lesson *lesson)
{
    if (lesson->old_folder >= 0 && fchdir(lesson->old_folder) == 0) {
        (void)close(lesson->old_folder);
        lesson->old_folder = -1;
    }
}

/* A step's own model, prepared. It is a copy, so that no undo takes the preparations back. */
static struct document *open_model(const struct course_step *step, struct arena *arena,
                                   struct error *error)
{
    struct attempt original = {
        .document = attempt_open(step->model, text_or(builtin_text(step->model), ""), error)};
    bool is_ready = original.document != NULL;

    for (size_t i = 0; is_ready && i < step->preparations.count; i++)
        is_ready = attempt_run(&original, step->preparations.items[i], arena, error) != NULL;
    struct document *copy = is_ready ? attempt_copy(original.document, error) : NULL;
    document_close(original.document);
    return copy;
}

/* Files from an earlier try would pass the step before the learner has done anything. */
static void remove_files(const struct course_step *step)
{
    for (size_t i = 0; i < step->goals.count; i++) {
        if (step->goals.items[i].file)
            (void)unlink(step->goals.items[i].file);
    }
}

/* Plays the steps from `first`, which has a model, up to the start of `last`. */
static bool play_up_to(const struct course_step *first, const struct course_step *last,
                       struct attempt *attempt, struct error *error)
{
    struct arena arena = {0};
    bool is_played = true;

    for (const struct course_step *step = first; is_played && step <= last; step++) {
        if (step->model) {
            document_close(attempt->document);
            *attempt = (struct attempt){.document = open_model(step, &arena, error)};
        }
        remove_files(step);
        is_played = attempt->document && (step == last || attempt_answer(attempt, step, &arena) ||
                                          FAIL(error, "the earlier steps could not be repeated"));
    }
    arena_free(&arena);
    return is_played;
}

static void show_model(struct session *session, const struct attempt *attempt)
{
    session_replace_document(session, attempt->document);
    session->place = (struct session_place){.selection = attempt->selection};
}

/*
 * Begins a step on a model of the lesson's own, played from `first`; with NULL, on the learner's.
 */
static bool begin_step(struct lesson *lesson, const struct course_step *first,
                       const struct course_step *step, struct error *error)
{
    struct session *session = lesson->session;
    struct attempt fresh = {0};
    struct document *start = NULL;

    if (!first)
        remove_files(step);
    if (!first || play_up_to(first, step, &fresh, error))
        start = attempt_copy(first ? fresh.document : session->document, error);
    if (!start) {
        document_close(fresh.document);
        return false;
    }
    if (first)
        show_model(session, &fresh);
    document_close(lesson->start);
    lesson->start = start;
    lesson->start_position = session->document->editor.position;
    lesson->start_edits = session->document->editor.done.count;
    lesson->verdict = (struct lesson_verdict){.advice = LESSON_RESTART};
    return true;
}

bool lesson_start(struct lesson *lesson, size_t number, struct error *error)
{
    struct arena arena = {0};
    const struct course_lesson course = course_read(number, &arena);
    const bool is_read = !arena.failed && course.steps.items;
    const bool has_begun = (is_read || FAIL_MEMORY(error)) &&
                           (!course.writes_files || enter_practice_folder(lesson, error)) &&
                           begin_step(lesson, course.steps.items, course.steps.items, error);

    if (has_begun) {
        arena_free(&lesson->arena);
        lesson->arena = arena;
        lesson->number = number;
        lesson->course = course;
        lesson->step = 0;
    } else {
        arena_free(&arena);
    }
    if (!lesson->course.writes_files)
        leave_practice_folder(lesson);
    return has_begun;
}

bool lesson_restart(struct lesson *lesson, struct error *error)
{
    return begin_step(lesson, lesson->course.steps.items, lesson_step_of(lesson), error);
}

bool lesson_is_last_step(const struct lesson *lesson)
{
    return lesson->step + 1 == lesson->course.steps.count && lesson->number == course_length();
}

bool lesson_advance(struct lesson *lesson, struct error *error)
{
    if (lesson->step + 1 < lesson->course.steps.count) {
        const struct course_step *next = lesson_step_of(lesson) + 1;

        if (!begin_step(lesson, next->model ? next : NULL, next, error))
            return false;
        lesson->step++;
        return true;
    }
    bookmark_finish(&lesson->bookmark, lesson->number);
    if (!lesson_is_last_step(lesson))
        return lesson_start(lesson, lesson->number + 1, error);

    const struct attempt demo = {.document =
                                     attempt_open("demo.ifc", builtin_text("demo.ifc"), error)};
    if (demo.document)
        show_model(lesson->session, &demo);
    return demo.document != NULL;
}

struct lesson *lesson_open(struct session *session, const char *which, struct error *error)
{
    struct lesson *lesson = calloc(1, sizeof *lesson);

    if (!lesson) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    *lesson = (struct lesson){.session = session, .bookmark = bookmark_read(), .old_folder = -1};
    session->options.is_read_only = false;

    uint64_t number = bookmark_lesson(&lesson->bookmark);
    if (*which && (!number_parse_whole(which, &number) || number == 0 || number > course_length()))
        (void)FAIL(error, "there is no lesson '%s'; give a number from 1 to %zu", which,
                   course_length());
    else if (lesson_start(lesson, (size_t)number, error))
        return lesson;
    lesson_close(lesson);
    return NULL;
}

void lesson_close(struct lesson *lesson)
{
    if (!lesson)
        return;
    leave_practice_folder(lesson);
    document_close(lesson->start);
    arena_free(&lesson->verdict_arena);
    arena_free(&lesson->arena);
    free(lesson);
}

/* Whether the answers, given from here on, would finish the step. It tries them on a copy. */
static bool answers_finish(const struct lesson *lesson, const struct attempt *learner,
                           struct arena *arena)
{
    const struct course_step *step = lesson_step_of(lesson);
    const struct check_result *issues = document_issues(learner->document);
    struct error ignored;
    struct attempt trial = {attempt_copy(learner->document, &ignored), learner->selection, true};
    const bool finishes = trial.document && issues && issues->waived == 0 &&
                          attempt_answer(&trial, step, arena) &&
                          !attempt_new_fault(&trial, step, lesson->start, arena);

    document_close(trial.document);
    return finishes;
}

void lesson_judge(struct lesson *lesson)
{
    /* An export obeys the filter, so under one the right command could never fill its file. */
    static const struct course_goal unfiltered = {
        .why = "the filter keeps your repairs out of the file.", .answer = "filter"};
    const struct course_step *step = lesson_step_of(lesson);
    const struct editor *editor = &lesson->session->document->editor;
    struct attempt learner = {.document = lesson->session->document,
                              .selection = lesson->session->place.selection};
    struct arena *arena = &lesson->verdict_arena;
    const char *why = NULL;

    arena_free(arena);
    const struct course_goal *goal = attempt_unmet_goal(&learner, step, arena, &why);
    const char *fault = attempt_new_fault(&learner, step, lesson->start, arena);
    const bool has_wrong_file = goal && goal->file && goal->piece;

    if (!goal && !fault)
        lesson->verdict = (struct lesson_verdict){.advice = LESSON_DONE};
    else if (has_wrong_file && !fault && lesson->session->place.filter.count > 0)
        lesson->verdict = (struct lesson_verdict){LESSON_ANSWER, &unfiltered, unfiltered.why};
    else if (goal && answers_finish(lesson, &learner, arena))
        lesson->verdict = (struct lesson_verdict){LESSON_ANSWER, goal, why};
    else
        lesson->verdict = (struct lesson_verdict){
            .advice = editor->position > lesson->start_position ? LESSON_UNDO : LESSON_RESTART,
            .objection = fault ? fault : why};
    /* Nothing is objected to before the first try, which is an edit or a file that is wrong. */
    if (lesson->verdict.advice == LESSON_ANSWER && editor->position == lesson->start_position &&
        editor->done.count == lesson->start_edits && !has_wrong_file)
        lesson->verdict.objection = NULL;
}
