/*
 * A model's bytes in private memory, and the form they came in. The file is read, not mapped:
 * people export over a model while it is open, and a mapping would then crash or change.
 */
#ifndef IFCPORTS_STEP_SOURCE_H
#define IFCPORTS_STEP_SOURCE_H

#include "base/file.h"
#include "step/archive.h"

struct step_source {
    char *bytes; /* never UTF-16; a zero byte follows the last */
    size_t size;
    int descriptor;          /* open while a plain file waits to be read in pieces; else -1 */
    struct file_stamp stamp; /* all zero for what is no regular file */
    const char *utf16; /* "UTF-16LE" or "UTF-16BE" if the file is in one of those, else NULL */
    char odd_byte[1];  /* a stray last byte of a UTF-16 file, kept for saving */
    size_t odd_size;
    struct step_archive archive;
};

/* `path` may be "-". A large plain file is left unread, for step_source_fill. */
bool step_source_open(struct arena *arena, const char *path, struct step_source *source,
                      struct error *error);

/* Takes a copy of a model, or an archive, that is already in memory. */
bool step_source_copy(struct arena *arena, const char *bytes, size_t size,
                      struct step_source *source, struct error *error);

/* Reads one piece, or gives the errno. Threads may fill different pieces at once. */
int step_source_fill(const struct step_source *source, size_t offset, size_t length);

/* Ends the reading; false where the file was changed meanwhile. */
bool step_source_close(struct step_source *source);

#endif
