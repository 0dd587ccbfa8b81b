/*
 * Brings the colours of a picture down to 256. A PNG with a palette has a third of the bytes to
 * compress, and compressing is most of the time that a snapshot takes.
 */
#ifndef IFCPORTS_EXPORT_PALETTE_H
#define IFCPORTS_EXPORT_PALETTE_H

#include <stddef.h>
#include <stdint.h>

/* Colours that agree in the top five bits of each channel are one shade. */
enum { EXPORT_SHADES = 1 << 15, EXPORT_PALETTE_SIZE = 256 };

struct export_palette {
    uint32_t uses[EXPORT_SHADES];    /* how many pixels have the shade */
    uint32_t colours[EXPORT_SHADES]; /* the first that was seen of it */
    uint8_t entry_of[EXPORT_SHADES];
    uint8_t entries[EXPORT_PALETTE_SIZE][3];
};

/* Counts a pixel of the colour 0xRRGGBB, and gives its shade. */
static inline uint16_t export_count_colour(struct export_palette *palette, uint32_t colour)
{
    const uint32_t shade = (colour >> 9 & 0x7C00) | (colour >> 6 & 0x3E0) | (colour >> 3 & 0x1F);

    if (palette->uses[shade]++ == 0)
        palette->colours[shade] = colour;
    return (uint16_t)shade;
}

/* Gives the commonest shades an entry each, and the others the nearest. Counts start anew. */
void export_choose_palette(struct export_palette *palette);

#endif
