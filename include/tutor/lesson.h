/* The tutor's lessons, without their screen. data/lessons/README.md gives their format. */
#ifndef IFCPORTS_TUTOR_LESSON_H
#define IFCPORTS_TUTOR_LESSON_H

#include "session/session.h"

struct lesson_step {
    const char *model; /* a built-in one to switch to, or NULL */
    const char *text;
    const char *task;
    const char *hint;
    const char *after;
    string_array checks; /* "COMMAND -> a piece of its JSON" */
    string_array shown;  /* references to show the records of, besides those that were edited */
};

struct lesson {
    struct arena arena;
    struct session *session;
    size_t number; /* from 1 */
    const char *title;
    ARRAY(struct lesson_step) steps;
    size_t step;
    size_t first_change; /* in the editor's log, when the step began */
    bool is_reviewing;
};

/* `which` is a number, or "" for the first that is not yet done. Loads its model into the session.
 */
struct lesson *lesson_open(struct session *session, const char *which, struct error *error);

/* Accepts NULL. */
void lesson_close(struct lesson *lesson);

bool lesson_start(struct lesson *lesson, size_t number, struct error *error);

string_array lesson_titles(struct arena *arena);

static inline const struct lesson_step *lesson_step_of(const struct lesson *lesson)
{
    return &lesson->steps.items[lesson->step];
}

/* Looks at the model and the selection, never at how they came about. */
bool lesson_is_step_done(const struct lesson *lesson);

/* The step's closing words, and the records that it was about, each attribute named. */
const char *lesson_review(const struct lesson *lesson, size_t width, struct arena *arena);

/* Goes to the next step or lesson, and notes the progress. At the end it gives false, and a
 * farewell. */
bool lesson_advance(struct lesson *lesson, struct error *error);

#endif
