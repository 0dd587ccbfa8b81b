/* Fits long names into a column. Exporters' names are alike, so what tells them apart must stay. */
#ifndef IFCPORTS_BASE_SHORTEN_H
#define IFCPORTS_BASE_SHORTEN_H

#include "base/array.h"

/* The start and the end of the text, around `ellipsis`, in at most `width` columns. */
const char *shorten_middle(struct arena *arena, const char *text, size_t width,
                           const char *ellipsis);

/* The start of the text, and `ellipsis`. */
const char *shorten_end(struct arena *arena, const char *text, size_t width, const char *ellipsis);

/* Shortens each name in place, the commonest words first, so that different names stay different.
 */
void shorten_distinct(struct arena *arena, string_array *names, size_t width, const char *ellipsis);

#endif
