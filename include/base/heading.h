/* The first line of a file that users keep: "# ifcports script format 1". */
#ifndef IFCPORTS_BASE_HEADING_H
#define IFCPORTS_BASE_HEADING_H

#include "base/error.h"

/* The heading, with its line end. `sort` is "script", "journal" or the like. */
const char *heading_text(struct arena *arena, const char *sort, unsigned version);

/* Refuses another sort of file, or a later format. Text with no heading is taken as format 1. */
bool heading_check(const char *text, const char *sort, unsigned version, struct error *error);

#endif
