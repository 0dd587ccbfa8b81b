/* Lessons as they are written: those of data/lessons, and teachers' own. See ifcports-files(5). */
#ifndef IFCPORTS_TUTOR_COURSE_H
#define IFCPORTS_TUTOR_COURSE_H

#include "base/array.h"
#include "base/error.h"

#include <stdint.h>

enum course_goal_sort {
    COURSE_CHECK,  /* the subject is a command */
    COURSE_SELECT, /* it is a REF, which the learner is to give as the answer */
    COURSE_FILE,   /* it is the name of a file that the learner is to write */
};

/* One thing that must be true before a step is done. */
struct course_goal {
    size_t line;
    enum course_goal_sort sort;
    const char *subject;
    const char *piece;  /* what the command's JSON or the file must hold; may be NULL */
    const char *why;    /* what is wrong while the goal is not met */
    const char *hint;   /* how to meet it with keys; may be NULL */
    const char *answer; /* the command that meets it; NULL where it is met from the start */
};

struct course_command {
    size_t line;
    const char *text;
};

typedef ARRAY(struct course_command) course_commands;

struct course_step {
    size_t line;
    size_t model_line;
    string_array models; /* the files of one building; none to go on with the last step's */
    course_commands preparations; /* they change that model before the learner sees it */
    const char *text;
    const char *task;
    ARRAY(struct course_goal) goals;
    string_array allowed;  /* the codes of new issues that the right answer leaves */
    course_commands wrong; /* they must not pass */
    const char *after;
    string_array shown; /* "#12 ATTRIBUTE" or "IfcClass ATTRIBUTE": what the review points out */
};

struct course_lesson {
    const char *title;
    const char *folder; /* of a teacher's lesson and its models, from the root; else NULL */
    uint32_t hash;      /* of its text */
    ARRAY(struct course_step) steps;
    bool writes_files;
};

/* How many built-in lessons there are. They are numbered from 1. */
size_t course_length(void);

bool course_read(struct course_lesson *lesson, size_t number, struct arena *arena,
                 struct error *error);

/* Whether the word after --tutor= names a file, and no built-in lesson. */
bool course_is_file(const char *which);

/* The error has the line, but not the file's name. */
bool course_read_file(struct course_lesson *lesson, const char *path, struct arena *arena,
                      struct error *error);

/* Whether the step has a goal of this sort. */
bool course_asks_for(const struct course_step *step, enum course_goal_sort sort);

#endif
