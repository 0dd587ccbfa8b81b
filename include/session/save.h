/*
 * Saving a building. No call replaces several files at once, so a save comes as near as it can:
 * every new file is first written whole beside the old one, and only then are they renamed, with
 * signals held back. If the program is killed between two renames, each file is whole, and the
 * journals of the others have their edits.
 */
#ifndef IFCPORTS_SESSION_SAVE_H
#define IFCPORTS_SESSION_SAVE_H

#include "session/session.h"

/* One file of the building, and where it is to go. */
struct save_target {
    size_t file;
    const char *path;  /* becomes the file's own, unless it is a stream */
    bool writes_model; /* else only its waivers */
};

typedef ARRAY(struct save_target) save_targets;

/*
 * Writes these files and their waivers, or none. Waivers that already stand beside a new path are
 * kept. Unless forced, it refuses to overwrite a file that another program has changed.
 */
bool session_save(struct session *session, const save_targets *targets, bool force,
                  struct error *error);

#endif
