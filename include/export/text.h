/* Text from a model, made fit for the files of other programs: it stays text, and stays short. */
#ifndef IFCPORTS_EXPORT_TEXT_H
#define IFCPORTS_EXPORT_TEXT_H

#include "base/buffer.h"

/* In characters. IFC allows a name 255, but nothing stops an exporter from writing more. */
enum { EXPORT_LONGEST_NAME = 255 };

/*
 * Printable, and cut with "..." to `most` characters, between two words. The first word is kept
 * even if it is longer, up to the longest name. It counts characters and not columns, since any
 * number of accents fit into one column. NULL gives "".
 */
const char *export_cut(struct arena *arena, const char *text, size_t most);

const char *export_capitalized(struct arena *arena, const char *text);

/* Capitalized, and with a full stop. */
const char *export_sentence(struct arena *arena, const char *text);

/* Printable but for line feeds, and escaped for XML and HTML, in content or in double quotes. */
const char *export_xml(struct arena *arena, const char *text);

/* A name, cut and then escaped. */
const char *export_xml_name(struct arena *arena, const char *name);

#endif
