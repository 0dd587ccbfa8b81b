/*
 * Holds a model against the goals of a step. It looks at the model and the answer as they are,
 * never at how they came about, so keys and commands pass alike.
 */
#ifndef IFCPORTS_TUTOR_ATTEMPT_H
#define IFCPORTS_TUTOR_ATTEMPT_H

#include "session/session.h"
#include "tutor/course.h"

struct attempt {
    struct document *document;
    step_id selection; /* only what was given as an answer, never where a cursor passes */
    bool is_trial;     /* it writes no file, and takes each goal of a file as met */
};

/* Opens a building for a lesson, with the default tolerance. The caller owns it. NULL on failure.
 */
struct document *attempt_open(const string_array *names, const struct buffer *texts,
                              struct error *error);

/* The same for a copy of a document, with its edits made and no history or waivers. */
struct document *attempt_copy(const struct document *document, struct error *error);

/* Runs a command with no screen, and gives its JSON. NULL where it fails. */
const char *attempt_run(struct attempt *attempt, const char *line, struct arena *arena,
                        struct error *error);

/* The first goal that is not met, or NULL. If there is one, `why` says what is wrong. */
const struct course_goal *attempt_unmet_goal(struct attempt *attempt,
                                             const struct course_step *step, struct arena *arena,
                                             const char **why);

/*
 * Describes an error or warning that the model did not have at the `start` of the step, and that
 * the step does not allow. NULL where there is none.
 */
const char *attempt_new_fault(const struct attempt *attempt, const struct course_step *step,
                              struct document *start, struct arena *arena);

/* Gives the answer of each unmet goal in turn. The error has the line of one that stays unmet. */
bool attempt_answer(struct attempt *attempt, const struct course_step *step, struct arena *arena,
                    struct error *error);

#endif
