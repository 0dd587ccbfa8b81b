/* The lessons as they are written in data/lessons, whose README.md gives their format. */
#ifndef IFCPORTS_TUTOR_COURSE_H
#define IFCPORTS_TUTOR_COURSE_H

#include "base/array.h"

/* One thing that must be true before a step is done. It has either `check` or `file`. */
struct course_goal {
    const char *check;  /* a command */
    const char *file;   /* one that the learner is to write */
    const char *piece;  /* what the command's JSON or the file must hold; may be NULL */
    const char *why;    /* what is wrong while the goal is not met */
    const char *hint;   /* how to meet it with keys; may be NULL */
    const char *answer; /* the command that meets it; NULL where it is met from the start */
};

struct course_step {
    const char *model; /* a built-in one to switch to, or NULL to go on with the last step's */
    string_array preparations; /* commands that change that model before the learner sees it */
    const char *text;
    const char *task;
    ARRAY(struct course_goal) goals;
    string_array allowed; /* the codes of new issues that the right answer leaves */
    string_array wrong;   /* commands that must not pass, for the tests */
    const char *after;
    string_array shown; /* "#12 ATTRIBUTE" or "IfcClass ATTRIBUTE": what the review points out */
};

struct course_lesson {
    const char *title;
    ARRAY(struct course_step) steps;
    bool writes_files;
};

/* How many lessons there are. They are numbered from 1. */
size_t course_length(void);

/* It has no steps where there is no such lesson. */
struct course_lesson course_read(size_t number, struct arena *arena);

#endif
