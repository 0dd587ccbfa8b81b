/* Text on a raster, in the plain capitals of a technical drawing, which need no font file. */
#ifndef IFCPORTS_EXPORT_LETTERING_H
#define IFCPORTS_EXPORT_LETTERING_H

#include "export/raster.h"

/* The pixels that a letter takes, with the space around it. */
enum { EXPORT_LETTER_WIDTH = 8, EXPORT_LETTER_HEIGHT = 16 };

/* The text in capitals without accents. NULL where it has letters of another script than Latin. */
const char *export_letters_of(struct arena *arena, const char *text);

/* Writes such letters on a white strip, whose top left corner is at `corner`. */
void export_write_letters(struct export_raster *raster, struct vector corner, const char *letters,
                          uint32_t colour);

#endif
