/* Text as people really type and save it, turned into what they meant. */
#ifndef IFCPORTS_BASE_TYPED_H
#define IFCPORTS_BASE_TYPED_H

#include "base/error.h"

/* As for a model: what is not UTF-8 is taken for Windows-1252. */
bool typed_decode(const char **text, struct arena *arena, struct error *error);

/*
 * A word processor curls quotes and hardens some spaces. This undoes both, unless the line has a
 * straight quote, and so was not written in one.
 */
const char *typed_straight(const char *line, struct arena *arena);

#endif
