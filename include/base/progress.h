/*
 * Tells the user that a task is under way, once it has taken 200 ms.
 *
 * A front end puts progress_begin and progress_end around each task. A thread of its own then does
 * the showing, so the task needs no code for it, and is covered even while a library or a pipe
 * keeps it waiting. It shows the seconds passed, or a percentage if the task calls progress_note.
 * There is one task at a time. To obey Ctrl-C, a task looks at interrupt_pending().
 */
#ifndef IFCPORTS_BASE_PROGRESS_H
#define IFCPORTS_BASE_PROGRESS_H

#include <stddef.h>

/*
 * Shows a line such as "save: 40% (Ctrl-C stops)", ten times a second; or for NULL, clears it.
 * It runs on the progress thread, and never after progress_end has returned.
 */
typedef void progress_display(const char *line);

/* Ends the task before, if there is one. `title` is copied, and must be printable. */
void progress_begin(const char *title, progress_display *display);

/*
 * Says how far the task has come; a `total` of 0 means that it is no longer known. Any thread may.
 */
void progress_note(size_t done, size_t total);

/* Does nothing where no task is under way. */
void progress_end(void);

#endif
