/* Another revision of the open building, to compare it with. */
#ifndef IFCPORTS_SESSION_REVISION_H
#define IFCPORTS_SESSION_REVISION_H

#include "session/document.h"

/*
 * `path` is a project, whose models are opened; a folder, whose files of the same names as those of
 * `open` are; or one model. The lines of the project in `options` hold for it, so that both are
 * read alike. The caller owns the document. NULL on failure.
 */
struct document *revision_open(const struct document *open, const char *path,
                               const struct document_options *options, struct error *error);

/* The same for these models. They may lack a property that the project reads, as it may be new. */
struct document *revision_open_all(const string_array *paths,
                                   const struct document_options *options, struct error *error);

/* One model, for its graph alone: no waivers, project or companions are read. */
struct document *revision_open_network(const char *path, struct step_load_options options,
                                       struct error *error);

#endif
