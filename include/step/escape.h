/* The text of STEP strings and reals, in both directions. */
#ifndef IFCPORTS_STEP_ESCAPE_H
#define IFCPORTS_STEP_ESCAPE_H

#include "base/arena.h"

/*
 * What stands between a string's apostrophes, as valid UTF-8. Raw bytes above ASCII are in
 * `encoding`. With NULL they are UTF-8 if the whole string is valid as that, and else Windows-1252.
 * ASCII and the escapes mean the same in every encoding. A malformed escape stays as it is written.
 */
const char *step_unescape(struct arena *arena, const char *text, size_t length,
                          const char *encoding);

/* UTF-8 text as a STEP string, apostrophes included, in printable ASCII. NULL gives "$". */
const char *step_quote(struct arena *arena, const char *text);

/* A STEP real: 1., -2.5, 1.E-05. */
const char *step_real(struct arena *arena, double value);

#endif
