/*
 * Keeps the program inside one folder, for as long as a lesson runs. A lesson may come from anyone,
 * and its hints are typed by the learner, so no command is trusted or listed. The fence stands
 * where every command must pass: file_open and atomic_file_open, which read and write every file
 * that a user can name, and file_state_path, which places every other. A command that lists a
 * folder asks for itself.
 */
#ifndef IFCPORTS_BASE_FENCE_H
#define IFCPORTS_BASE_FENCE_H

#include "base/error.h"

/* Where `folder` is NULL or is not there, nothing can be opened at all. */
void fence_raise(const char *folder);
void fence_lower(void);

/* The folder, from the root. It is "" where nothing can be opened, and NULL with no fence. */
const char *fence_folder(void);

/* Whether a file or folder lies inside, wherever links and ".." lead. NULL is a stream's. */
bool fence_allows(const char *path, struct error *error);

#endif
