/* Saving: the file's bytes with the patch spliced in, so that all else comes out as it went in. */
#ifndef IFCPORTS_STEP_WRITE_H
#define IFCPORTS_STEP_WRITE_H

#include "base/atomic_file.h"
#include "step/file.h"

/* Appends the patched text, in the encoding that it came in. */
void step_write_text(const struct step_file *file, struct buffer *text);

/*
 * Opens `out` for `path` and writes the file to it, for the caller to commit or abandon. An archive
 * keeps its attachments. Errors do not name the file.
 */
bool step_write(const struct step_file *file, const char *path, bool as_archive,
                struct atomic_file *out, struct error *error);

#endif
