/* The first two steps of opening a document: reading its files, and making one graph of them. */
#ifndef IFCPORTS_SESSION_BUILDING_H
#define IFCPORTS_SESSION_BUILDING_H

#include "report/files.h"
#include "session/document.h"

/*
 * Reads all files at once, with those of `document->companions`, and gives each its stem. A NULL
 * path stands for the demo. Where `texts` are given, those are the models, and the paths only name
 * them. The error is that of the first file that cannot be read.
 */
bool building_read(struct document *document, const string_array *paths, const struct buffer *texts,
                   struct step_load_options options, struct error *error);

/* Loads the graph, with every file in the first one's coordinates. It warns of one that lies apart.
 */
bool building_line_up(struct document *document, struct error *error);

/* They last until the document is saved under another name, or closed. */
struct report_names building_names(const struct document *document, struct arena *arena);

#endif
