/*
 * The lesson under way, without its screen. It has no dead end: a hint is given only after it has
 * worked on a copy of the learner's model. Where it would not work, the hint is to undo, and in the
 * end to start the step again from the lesson's own model.
 */
#ifndef IFCPORTS_TUTOR_LESSON_H
#define IFCPORTS_TUTOR_LESSON_H

#include "session/session.h"
#include "tutor/bookmark.h"
#include "tutor/course.h"

/* What the learner should do next. */
enum lesson_advice { LESSON_DONE, LESSON_ANSWER, LESSON_UNDO, LESSON_RESTART };

struct lesson_verdict {
    enum lesson_advice advice;
    const struct course_goal *goal; /* for LESSON_ANSWER, the one to meet next */
    const char *objection;          /* why the learner's edits do not pass; NULL before the first */
};

/* A trial of the answers copies the whole model, so its result is kept until something changes. */
struct lesson_trial {
    const struct course_goal *goal; /* NULL where none has been made */
    size_t position;
    size_t changes;
    bool finishes;
};

struct lesson {
    struct session *session;
    struct bookmark bookmark;
    int old_folder; /* the working folder, to go back to from the practice folder; or -1 */

    struct arena arena;
    size_t number; /* 0 for a teacher's own */
    struct course_lesson course;
    size_t step;
    struct document *start; /* a copy of the model as the step began */
    size_t start_position;  /* in the editor's history */
    size_t start_edits;     /* how many the editor had logged */
    step_id answer;         /* the record that the learner last gave as one, in this step */
    struct lesson_trial trial;

    struct arena verdict_arena;
    struct lesson_verdict verdict;
    bool hides_panel; /* a page of the tutor has the whole screen */
};

/*
 * `which` is a number, a FILE.lesson, or "" to go on from last time. Loads the lesson's model into
 * the session. Until lesson_close, the program works and writes only in the practice folder.
 */
struct lesson *lesson_open(struct session *session, const char *which, struct error *error);

/* Plays a teacher's lesson by its own answers, and says how it went; or NULL, with its mistake. */
const char *lesson_check(const char *path, struct arena *arena, struct error *error);

/* Accepts NULL. */
void lesson_close(struct lesson *lesson);

/* Where one of these three fails, the lesson stays at the step that it was at. */
bool lesson_start(struct lesson *lesson, size_t number, struct error *error);

/* Goes to the next step or lesson, and notes the progress. After the last built-in one it opens the
 * demo. */
bool lesson_advance(struct lesson *lesson, struct error *error);

/* Starts the step again, on the model as the right answers to the earlier steps leave it. */
bool lesson_restart(struct lesson *lesson, struct error *error);

static inline const struct course_step *lesson_step_of(const struct lesson *lesson)
{
    return &lesson->course.steps.items[lesson->step];
}

/* Whether this is the last step of the last lesson, or of a teacher's own. */
bool lesson_is_last_step(const struct lesson *lesson);

/* Takes the selection as the learner's answer. Merely moving onto a record is none. */
void lesson_take_answer(struct lesson *lesson);

/* Brings `verdict` up to date with the model and the answer. */
void lesson_judge(struct lesson *lesson);

#endif
