/* Saving: the file's bytes with the patch spliced in, so that all else comes out as it went in. */
#ifndef IFCPORTS_STEP_WRITE_H
#define IFCPORTS_STEP_WRITE_H

#include "step/file.h"

/* Appends the patched text, in the encoding that it came in. */
void step_write_text(const struct step_file *file, struct buffer *text);

/* Replaces `path` atomically. An archive keeps its attachments. Errors do not name the file. */
bool step_save(const struct step_file *file, const char *path, bool as_archive,
               struct error *error);

#endif
