#include "tutor/lesson.h"

#include "base/fence.h"
#include "base/number.h"
#include "base/text.h"
#include "tutor/rehearsal.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

/*
 * The learner's files go into a folder of the tutor's own, where they can replace nothing else.
 * A lesson that asks for no file can do without that folder, but not without the fence.
 */
static void enter_practice_folder(struct lesson *lesson)
{
    struct arena arena = {0};
    const char *path = file_state_path(&arena, "practice/", true);

    lesson->old_folder = open(".", O_RDONLY | O_CLOEXEC);
    fence_raise(path && lesson->old_folder >= 0 && chdir(path) == 0 ? "." : NULL);
    arena_free(&arena);
}

static void leave_practice_folder(struct lesson *lesson)
{
    if (lesson->old_folder >= 0) {
        if (fchdir(lesson->old_folder) == 0)
            fence_lower();
        (void)close(lesson->old_folder);
    } else {
        fence_lower();
    }
    lesson->old_folder = -1;
}

static bool has_room_for_files(const struct course_lesson *course, struct error *error)
{
    return !course->writes_files || text_or(fence_folder(), NULL) ||
           FAIL(error, "this lesson writes files, and its folder cannot be made: "
                       "$XDG_STATE_HOME/ifcports/practice");
}

/* The one file that is written outside the practice folder. A lesson gives it only numbers. */
static void keep_progress(struct lesson *lesson, size_t steps_done)
{
    struct bookmark *bookmark = &lesson->bookmark;
    const bool is_finished = steps_done == lesson->course.steps.count;

    if (lesson->number == 0) {
        bookmark->own_hash = lesson->course.hash;
        bookmark->own_step = is_finished ? 0 : steps_done;
    } else if (is_finished) {
        bookmark_finish(bookmark, lesson->number);
    } else {
        bookmark->next = lesson->number;
        bookmark->step = steps_done;
    }
    leave_practice_folder(lesson);
    bookmark_write(bookmark);
    enter_practice_folder(lesson);
}

static void show_model(struct session *session, const struct attempt *attempt)
{
    session_replace_document(session, attempt->document);
    session->place = (struct session_place){.selection = attempt->selection};
}

/* Begins a step on the learner's model, or else on the lesson's own, played from step `first`. */
static bool begin_step(struct lesson *lesson, const struct course_lesson *course, size_t first,
                       size_t step, struct error *error)
{
    struct session *session = lesson->session;
    const bool is_fresh = course->steps.items[first].models.count > 0;
    struct attempt fresh = {0};
    struct document *start = NULL;

    if (!is_fresh)
        rehearsal_remove_files(&course->steps.items[step]);
    if (!is_fresh || rehearsal_reach(course, first, step, &fresh, error))
        start = attempt_copy(is_fresh ? fresh.document : session->document, error);
    if (!start) {
        document_close(fresh.document);
        return false;
    }
    if (is_fresh)
        show_model(session, &fresh);
    document_close(lesson->start);
    lesson->step = step;
    lesson->start = start;
    lesson->start_position = session->document->editor.position;
    lesson->start_edits = session->document->editor.done.count;
    lesson->answer = 0;
    lesson->trial = (struct lesson_trial){0};
    lesson->verdict = (struct lesson_verdict){.advice = LESSON_RESTART};
    return true;
}

/* A lesson may have fewer steps than when the bookmark was made. */
static bool begin_lesson(struct lesson *lesson, const struct course_lesson *course, size_t step,
                         struct error *error)
{
    return has_room_for_files(course, error) &&
           begin_step(lesson, course, 0, step < course->steps.count ? step : 0, error);
}

static bool start_builtin(struct lesson *lesson, size_t number, size_t step, struct error *error)
{
    struct arena arena = {0};
    struct course_lesson course;

    if (!course_read(&course, number, &arena, error) ||
        !begin_lesson(lesson, &course, step, error)) {
        arena_free(&arena);
        return false;
    }
    arena_free(&lesson->arena);
    lesson->arena = arena;
    lesson->number = number;
    lesson->course = course;
    return true;
}

bool lesson_start(struct lesson *lesson, size_t number, struct error *error)
{
    return lesson->number == 0 ? begin_lesson(lesson, &lesson->course, 0, error)
                               : start_builtin(lesson, number, 0, error);
}

bool lesson_restart(struct lesson *lesson, struct error *error)
{
    return begin_lesson(lesson, &lesson->course, lesson->step, error);
}

bool lesson_is_last_step(const struct lesson *lesson)
{
    return lesson->step + 1 == lesson->course.steps.count &&
           (lesson->number == 0 || lesson->number == course_length());
}

bool lesson_advance(struct lesson *lesson, struct error *error)
{
    const size_t next = lesson->step + 1;

    keep_progress(lesson, next);
    if (next < lesson->course.steps.count)
        return begin_step(lesson, &lesson->course, next, next, error);
    if (lesson->number == 0)
        return true;
    if (!lesson_is_last_step(lesson))
        return lesson_start(lesson, lesson->number + 1, error);

    const struct attempt demo = {
        .document = document_open(NULL, &lesson->session->options.document, error)};
    if (demo.document)
        show_model(lesson->session, &demo);
    return demo.document != NULL;
}

/* A teacher's lesson is played through first, so that no learner meets its mistakes half way. */
static bool read_own(struct lesson *lesson, const char *path, struct error *error)
{
    const bool is_read = course_read_file(&lesson->course, path, &lesson->arena, error);

    if (is_read)
        enter_practice_folder(lesson);
    if (is_read && has_room_for_files(&lesson->course, error) &&
        rehearsal_check(&lesson->course, error))
        return true;
    error_name_file(error, path);
    return false;
}

static bool open_own(struct lesson *lesson, const char *path, struct error *error)
{
    const struct bookmark *bookmark = &lesson->bookmark;

    return read_own(lesson, path, error) &&
           begin_lesson(lesson, &lesson->course,
                        bookmark->own_hash == lesson->course.hash ? bookmark->own_step : 0, error);
}

static bool open_builtin(struct lesson *lesson, const char *which, struct error *error)
{
    const struct bookmark *bookmark = &lesson->bookmark;
    uint64_t number = bookmark_lesson(bookmark);

    if (*which && (!number_parse_whole(which, &number) || number == 0 || number > course_length()))
        return FAIL(error, "there is no lesson '%s'; give a number from 1 to %zu, or a FILE.lesson",
                    which, course_length());
    enter_practice_folder(lesson);
    return start_builtin(lesson, (size_t)number, number == bookmark->next ? bookmark->step : 0,
                         error);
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
    if (course_is_file(which) ? open_own(lesson, which, error) : open_builtin(lesson, which, error))
        return lesson;
    lesson_close(lesson);
    return NULL;
}

const char *lesson_check(const char *path, struct arena *arena, struct error *error)
{
    struct lesson lesson = {.old_folder = -1};
    const char *verdict =
        read_own(&lesson, path, error)
            ? arena_format(arena, "%s: %s, which the answers finish.", lesson.course.title,
                           number_counted(arena, lesson.course.steps.count, "step"))
            : NULL;

    leave_practice_folder(&lesson);
    arena_free(&lesson.arena);
    return verdict;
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

void lesson_take_answer(struct lesson *lesson)
{
    lesson->answer = lesson->session->place.selection;
}

/* Whether the answers, given from `goal` on, would finish the step. It tries them on a copy. */
static bool answers_finish(struct lesson *lesson, const struct course_goal *goal,
                           struct arena *arena)
{
    const struct course_step *step = lesson_step_of(lesson);
    struct document *document = lesson->session->document;
    const struct check_result *issues = document_issues(document);
    struct lesson_trial *last = &lesson->trial;
    struct error ignored;

    if (last->goal == goal && last->position == document->editor.position &&
        last->changes == document->editor.changes.count)
        return last->finishes;
    struct attempt trial = {attempt_copy(document, &ignored), lesson->answer, true};
    *last = (struct lesson_trial){goal, document->editor.position, document->editor.changes.count,
                                  trial.document && issues && issues->waived == 0 &&
                                      attempt_answer(&trial, step, arena, &ignored) &&
                                      !attempt_new_fault(&trial, step, lesson->start, arena)};
    document_close(trial.document);
    return last->finishes;
}

void lesson_judge(struct lesson *lesson)
{
    /* An export obeys the filter, so under one the right command could never fill its file. */
    static const struct course_goal unfiltered = {
        .why = "the filter keeps your repairs out of the file.", .answer = "filter"};
    const struct course_step *step = lesson_step_of(lesson);
    const struct editor *editor = &lesson->session->document->editor;
    struct attempt learner = {.document = lesson->session->document, .selection = lesson->answer};
    struct arena *arena = &lesson->verdict_arena;
    const char *why = NULL;

    arena_free(arena);
    const struct course_goal *goal = attempt_unmet_goal(&learner, step, arena, &why);
    const char *fault = attempt_new_fault(&learner, step, lesson->start, arena);
    const bool has_wrong_file =
        goal && goal->sort == COURSE_FILE && goal->piece && file_exists(goal->subject);
    const bool has_wrong_answer = goal && goal->sort == COURSE_SELECT && lesson->answer;

    if (!goal && !fault)
        lesson->verdict = (struct lesson_verdict){.advice = LESSON_DONE};
    else if (has_wrong_file && !fault && lesson->session->place.filter.count > 0)
        lesson->verdict = (struct lesson_verdict){LESSON_ANSWER, &unfiltered, unfiltered.why};
    else if (goal && goal->answer && answers_finish(lesson, goal, arena))
        lesson->verdict = (struct lesson_verdict){LESSON_ANSWER, goal, why};
    else
        lesson->verdict = (struct lesson_verdict){
            .advice = editor->position > lesson->start_position ? LESSON_UNDO : LESSON_RESTART,
            .objection = fault ? fault : why};
    /* Nothing is objected to before the first try, which is an edit, or a wrong file or answer. */
    if (lesson->verdict.advice == LESSON_ANSWER && editor->position == lesson->start_position &&
        editor->done.count == lesson->start_edits && !has_wrong_file && !has_wrong_answer)
        lesson->verdict.objection = NULL;
}
