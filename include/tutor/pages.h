/* The tutor's longer texts: the review after a step, the list of lessons, and the ending. */
#ifndef IFCPORTS_TUTOR_PAGES_H
#define IFCPORTS_TUTOR_PAGES_H

#include "tutor/lesson.h"

/*
 * The step's closing words, the records that it points out, and then the others that the learner
 * changed. Each attribute is named, and those that changed or are pointed out start with "> ".
 */
const char *pages_review(const struct lesson *lesson, size_t width, struct arena *arena);

/* The title of each lesson, with "(done)" after those that are finished. */
string_array pages_lessons(const struct lesson *lesson, struct arena *arena);

/* "Lesson 3", or "Lesson" for a teacher's own. */
const char *pages_name(const struct lesson *lesson, struct arena *arena);

/* What was learnt, and what to do next. */
const char *pages_ending(const struct lesson *lesson, struct arena *arena);

#endif
