/* The words of one row of a schematic. */
#ifndef IFCPORTS_DRAW_SCHEMATIC_TEXT_H
#define IFCPORTS_DRAW_SCHEMATIC_TEXT_H

#include "base/shorten.h"
#include "draw/schematic.h"

/*
 * What follows the prefix, in about `width` columns if that is not 0. It is printable.
 * `short_id`, unless it is NULL, is written for the id of the row's node.
 */
const char *draw_schematic_text(const struct net *net, const struct draw_schematic_row *row,
                                const char *short_id, const struct shorten_families *families,
                                size_t width, bool is_ascii, struct arena *arena);

#endif
