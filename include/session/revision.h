/* Another revision of the open building, to compare it with. */
#ifndef IFCPORTS_SESSION_REVISION_H
#define IFCPORTS_SESSION_REVISION_H

#include "session/document.h"

/* Whether `path` is a folder, so that what it opens depends on which files are open. */
bool revision_is_folder(const char *path);

/*
 * `path` is a project, whose models are opened; a folder, whose files of the same names as those of
 * `open` are; or one model. The lines of the project in `options` hold for it, so that both are
 * read alike. The caller owns the document. NULL on failure.
 */
struct document *revision_open(const struct document *open, const char *path,
                               const struct document_options *options, struct error *error);

#endif
