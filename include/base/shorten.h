/*
 * Fits long names into a column. Exporters' names are alike, so what tells them apart must stay. An
 * id in a text is kept whole or left out, since a part of it would read as another.
 */
#ifndef IFCPORTS_BASE_SHORTEN_H
#define IFCPORTS_BASE_SHORTEN_H

#include "base/array.h"
#include "base/map.h"

/*
 * The words of a name that tell what it is. Revit writes "Family:Type:id", so the id goes, with a
 * leading catalogue number and whatever the type repeats of the family:
 * "02.00.05_radiator:5P-655:1670656" gives "radiator 5P-655". Any other name stays as it is.
 */
const char *shorten_name(struct arena *arena, const char *name);

/* The start and the end of the text, around `ellipsis`, in at most `width` columns. */
const char *shorten_middle(struct arena *arena, const char *text, size_t width,
                           const char *ellipsis);

/* The same, but the start is `head` columns, and the end gets what they leave. */
const char *shorten_after(struct arena *arena, const char *text, size_t head, size_t width,
                          const char *ellipsis);

/* The start of the text, and `ellipsis`. */
const char *shorten_end(struct arena *arena, const char *text, size_t width, const char *ellipsis);

/*
 * Names that start with one word are a family. A word that all of a family have tells none from the
 * others: of "Diffuser supply round" and "Diffuser return round", the middle must stay.
 */
struct shorten_families {
    struct map names;  /* a set of hashes */
    struct map counts; /* how many names a family has, and how many of them have each word */
};

void shorten_note_name(struct shorten_families *families, const char *name, struct arena *arena);

/*
 * Shortens each name in place. The commonest words go first, so that the names stay different.
 * `families` knows of names besides these, from which they should differ too; it may be NULL.
 */
void shorten_distinct(struct arena *arena, string_array *names,
                      const struct shorten_families *families, size_t width, const char *ellipsis);

#endif
