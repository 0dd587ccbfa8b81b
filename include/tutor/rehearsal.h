/* Plays a lesson by its own answers, with no learner. Errors have the lesson's line. */
#ifndef IFCPORTS_TUTOR_REHEARSAL_H
#define IFCPORTS_TUTOR_REHEARSAL_H

#include "tutor/attempt.h"

/*
 * Plays the steps from `first`, which has a model, up to the start of `last`. The caller owns the
 * attempt's document, even after a failure.
 */
bool rehearsal_reach(const struct course_lesson *course, size_t first, size_t last,
                     struct attempt *attempt, struct error *error);

/* Fails at a step that is done from the start, that a 'wrong' passes, or that its answers fail. */
bool rehearsal_check(const struct course_lesson *course, struct error *error);

/* Removes the files that the step asks for. Those of an earlier try would pass it at once. */
void rehearsal_remove_files(const struct course_step *step);

#endif
