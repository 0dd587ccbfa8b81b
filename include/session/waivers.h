/* Each file of a building has its own waivers, in MODEL.waivers. The editor holds them as one list.
 */
#ifndef IFCPORTS_SESSION_WAIVERS_H
#define IFCPORTS_SESSION_WAIVERS_H

#include "session/document.h"

const char *session_waivers_path(const char *model_path, struct arena *arena);

/* A file that is not there has none. The error names the file. */
bool session_read_waivers(const char *path, struct arena *arena,
                          const struct check_waiver **waivers, struct error *error);

/* Gives the editor those of all files. */
bool session_load_waivers(struct document *document, struct error *error);

/* Whether this file's waivers differ from what was last read or saved. */
bool session_has_new_waivers(const struct document *document, size_t file, struct arena *arena);

/* Called once those that stood beside a link to the model have been saved beside the model. */
void session_remove_link_waivers(const struct document_file *file, struct arena *arena);

#endif
