/* How far the learner has come, kept in $XDG_STATE_HOME/ifcports/tutor between runs. */
#ifndef IFCPORTS_TUTOR_BOOKMARK_H
#define IFCPORTS_TUTOR_BOOKMARK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct bookmark {
    size_t next;       /* the lesson to go on with; past the last once that is finished */
    size_t step;       /* how many of its steps are done */
    uint64_t finished; /* bit N stands for lesson N */
    uint64_t own_hash; /* of the teacher's lesson that was last left unfinished */
    size_t own_step;
};

/* With no file, or one that cannot be read, nothing is finished and the next lesson is 1. */
struct bookmark bookmark_read(void);

/* The lessons go on even if the file cannot be written. */
void bookmark_write(const struct bookmark *bookmark);

void bookmark_finish(struct bookmark *bookmark, size_t number);

bool bookmark_is_finished(const struct bookmark *bookmark, size_t number);

/* The lesson to open. After the last, that is the first unfinished one, or else 1. */
size_t bookmark_lesson(const struct bookmark *bookmark);

#endif
