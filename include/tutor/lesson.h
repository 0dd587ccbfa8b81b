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

struct lesson {
    struct session *session;
    struct bookmark bookmark;
    int old_folder; /* the working folder, while a lesson writes in the practice folder; else -1 */

    struct arena arena;
    size_t number;
    struct course_lesson course;
    size_t step;
    struct document *start; /* a copy of the model as the step began */
    size_t start_position;  /* in the editor's history */
    size_t start_edits;     /* how many the editor had logged */

    struct arena verdict_arena;
    struct lesson_verdict verdict;
    bool hides_panel; /* a page of the tutor has the whole screen */
};

/* `which` is a number, or "" to go on from last time. Loads the lesson's model into the session. */
struct lesson *lesson_open(struct session *session, const char *which, struct error *error);

/* Accepts NULL. */
void lesson_close(struct lesson *lesson);

/* Where one of these three fails, the lesson stays at the step that it was at. */
bool lesson_start(struct lesson *lesson, size_t number, struct error *error);

/* Goes to the next step or lesson, and notes the progress. After the last it opens the demo. */
bool lesson_advance(struct lesson *lesson, struct error *error);

/* Starts the step again, on the model as the right answers to the earlier steps leave it. */
bool lesson_restart(struct lesson *lesson, struct error *error);

static inline const struct course_step *lesson_step_of(const struct lesson *lesson)
{
    return &lesson->course.steps.items[lesson->step];
}

/* Whether this is the last step of the last lesson. */
bool lesson_is_last_step(const struct lesson *lesson);

/* Brings `verdict` up to date with the model and the selection. */
void lesson_judge(struct lesson *lesson);

#endif
