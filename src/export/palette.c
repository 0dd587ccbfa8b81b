#include "export/palette.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

static int compare_uses(const void *a, const void *b, void *context)
{
    const uint32_t *uses = context;
    const uint16_t first = *(const uint16_t *)a;
    const uint16_t second = *(const uint16_t *)b;

    return uses[first] != uses[second] ? COMPARE(uses[second], uses[first])
                                       : COMPARE(first, second);
}

static uint8_t nearest_entry(const struct export_palette *palette, const uint8_t channels[3])
{
    size_t nearest = 0;
    int least = INT32_MAX;

    for (size_t i = 0; i < EXPORT_PALETTE_SIZE; i++) {
        const uint8_t *entry = palette->entries[i];
        const int distance =
            abs(entry[0] - channels[0]) + abs(entry[1] - channels[1]) + abs(entry[2] - channels[2]);

        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return (uint8_t)nearest;
}

void export_choose_palette(struct export_palette *palette)
{
    uint16_t shades[EXPORT_SHADES];
    size_t count = 0;

    for (size_t shade = 0; shade < EXPORT_SHADES; shade++) {
        if (palette->uses[shade] > 0)
            shades[count++] = (uint16_t)shade;
    }
    memset(palette->entries, 0, sizeof palette->entries);
    array_sort_with(shades, count, sizeof *shades, compare_uses, palette->uses);
    for (size_t i = 0; i < count; i++) {
        const uint32_t colour = palette->colours[shades[i]];
        const uint8_t channels[] = {(uint8_t)(colour >> 16), (uint8_t)(colour >> 8),
                                    (uint8_t)colour};

        if (i < EXPORT_PALETTE_SIZE)
            memcpy(palette->entries[i], channels, sizeof channels);
        palette->entry_of[shades[i]] =
            i < EXPORT_PALETTE_SIZE ? (uint8_t)i : nearest_entry(palette, channels);
        palette->uses[shades[i]] = 0;
    }
}
