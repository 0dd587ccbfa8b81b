/*
 * Which file of a building an edit is written in. A record can name only records of its own file,
 * so an edit that relates several needs a file that holds each of them, or a copy of it.
 */
#ifndef IFCPORTS_EDIT_FILES_H
#define IFCPORTS_EDIT_FILES_H

#include "base/error.h"
#include "edit/value.h"

/* A file that holds all the records that the edit names, by choice its subject's; or NULL. */
const struct net_file *edit_file_for(const struct net *net, const struct edit *edit);

/* Whether some file could hold a relation between the two. */
bool edit_can_relate(const struct net_node *a, const struct net_node *b);

/* For an edit that has no file: says why, and what to do instead. It gives false. */
bool edit_refuse_files(const struct net *net, const struct edit *edit, struct arena *arena,
                       struct error *error);

#endif
