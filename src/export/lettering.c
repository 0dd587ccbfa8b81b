#include "export/lettering.h"

#include "base/ascii.h"
#include "base/text.h"

#include <string.h>
#include <utf8proc.h>

enum { GRID_HEIGHT = 6, ASCII_COUNT = 128 };

/*
 * A letter is strokes, with a space between them. A stroke is a row of points on a grid, each as
 * two digits: x from 0 to 4, and y upwards from 0 to 6.
 */
// clang-format off
static const char *const strokes[ASCII_COUNT] = {
    ['A'] = "0004264440 0242",             ['B'] = "00063645443303 3342413000",
    ['C'] = "4536160501103041",            ['D'] = "00063645413000",
    ['E'] = "46060040 0333",               ['F'] = "460600 0333",
    ['G'] = "45361605011030414323",        ['H'] = "0006 4046 0343",
    ['I'] = "1030 2026 1636",              ['J'] = "4641301001",
    ['K'] = "0006 4602 1340",              ['L'] = "060040",
    ['M'] = "0006234640",                  ['N'] = "00064046",
    ['O'] = "100105163645413010",          ['P'] = "00063645443303",
    ['Q'] = "100105163645413010 2240",     ['R'] = "00063645443303 2340",
    ['S'] = "453616050413334241301001",    ['T'] = "0646 2620",
    ['U'] = "060110304146",                ['V'] = "062046",
    ['W'] = "0610233046",                  ['X'] = "0046 0640",
    ['Y'] = "062346 2320",                 ['Z'] = "06460040",
    ['0'] = "100105163645413010",          ['1'] = "152620 1030",
    ['2'] = "05163645440040",              ['3'] = "05163645443323 334241301001",
    ['4'] = "30360242",                    ['5'] = "460604344341301001",
    ['6'] = "36160501103041423303",        ['7'] = "064610",
    ['8'] = "130405163645443313 1302011030414233",
    ['9'] = "10304145361605041343",
    ['-'] = "1333",     ['.'] = "2020",     [','] = "2110",      ['/'] = "0046",
    ['('] = "36252130", [')'] = "16252110", [':'] = "2121 2424", ['+'] = "0343 2125",
    ['"'] = "1614 3634",
    ['_'] = "0040",     ['['] = "36262030", [']'] = "16262010",  ['#'] = "1016 3036 0242 0444",
};
// clang-format on

const char *export_letters_of(struct arena *arena, const char *text)
{
    enum { LONGEST_DECOMPOSITION = 18 };
    struct buffer letters = {.arena = arena};

    while (*text) {
        utf8proc_int32_t parts[LONGEST_DECOMPOSITION];
        const utf8proc_ssize_t count = utf8proc_decompose_char(
            (utf8proc_int32_t)text_next(&text), parts, LONGEST_DECOMPOSITION,
            UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK, NULL);

        for (utf8proc_ssize_t i = 0; i < count && i < LONGEST_DECOMPOSITION; i++) {
            if (parts[i] >= ASCII_COUNT)
                return NULL;
            buffer_add_char(&letters, ascii_upper(parts[i]));
        }
    }
    return buffer_text(&letters);
}

static struct vector point_at(struct vector corner, const char *digits)
{
    return (struct vector){corner.x + 1.5 + 1.25 * (digits[0] - '0'),
                           corner.y + 3.5 + 1.5 * (GRID_HEIGHT - (digits[1] - '0')), 0};
}

void export_write_letters(struct export_raster *raster, struct vector corner, const char *letters,
                          uint32_t colour)
{
    const double middle = corner.y + EXPORT_LETTER_HEIGHT / 2.0;
    const double right = corner.x + (double)(strlen(letters) * EXPORT_LETTER_WIDTH);

    export_raster_line(raster, (struct vector){corner.x + 3, middle, 0},
                       (struct vector){right - 3, middle, 0}, EXPORT_LETTER_HEIGHT - 1, 0xFFFFFF);
    for (; *letters; letters++) {
        const char *digits = text_or(strokes[(unsigned char)*letters % ASCII_COUNT], "");

        while (*digits && digits[2]) {
            if (digits[2] != ' ')
                export_raster_line(raster, point_at(corner, digits), point_at(corner, digits + 2),
                                   1.3, colour);
            digits += digits[2] == ' ' ? 3 : 2;
        }
        corner.x += EXPORT_LETTER_WIDTH;
    }
}
