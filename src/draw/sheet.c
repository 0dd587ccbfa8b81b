#include "draw/sheet.h"

#include "base/text.h"

/* In dots. It is as high as a cell. */
struct strip {
    long left;
    long top;
    long width;
};

static long dots_across(const struct draw_sheet *sheet)
{
    return (long)sheet->grid->width * DRAW_DOTS_ACROSS;
}

static long dots_down(const struct draw_sheet *sheet)
{
    return (long)sheet->grid->height * DRAW_DOTS_DOWN;
}

static struct strip widened(struct strip strip, long margin)
{
    return (struct strip){strip.left - margin, strip.top, strip.width + 2 * margin};
}

/* Raises the use of the strip's part of the sheet to `least`, and gives the highest that it had. */
static enum draw_use cover(struct draw_sheet *sheet, struct strip strip, enum draw_use least)
{
    const long columns = dots_across(sheet);
    const long right = strip.left + strip.width < columns ? strip.left + strip.width : columns;
    uint8_t highest = DRAW_EMPTY;

    for (long y = strip.top > 0 ? strip.top : 0;
         y < strip.top + DRAW_DOTS_DOWN && y < dots_down(sheet); y++) {
        for (long x = strip.left > 0 ? strip.left : 0; x < right; x++) {
            uint8_t *use = &sheet->uses[y * columns + x];

            highest = *use > highest ? *use : highest;
            *use = *use > least ? *use : (uint8_t)least;
        }
    }
    return highest;
}

static struct strip cell_at(const struct draw_grid *grid, size_t place)
{
    return (struct strip){(long)(place % grid->width) * DRAW_DOTS_ACROSS,
                          (long)(place / grid->width) * DRAW_DOTS_DOWN, DRAW_DOTS_ACROSS};
}

bool draw_find_tile(const struct draw_grid *grid, struct vector point, size_t *place)
{
    const struct vector dot = draw_to_dots(&grid->viewport, point);

    if (!grid->tiles || !(dot.x >= 0 && dot.y >= 0 && dot.x < grid->viewport.width &&
                          dot.y < grid->viewport.height))
        return false;
    *place = (size_t)dot.y / DRAW_DOTS_DOWN * grid->width + (size_t)dot.x / DRAW_DOTS_ACROSS;
    return true;
}

/* The cell that holds a point; on a fine sheet, a cell that is centred on it. */
static bool find_cell(const struct draw_sheet *sheet, struct vector point, struct strip *cell)
{
    const struct vector dot = draw_to_dots(&sheet->grid->viewport, point);
    size_t place = 0;

    if (!sheet->uses || !draw_find_tile(sheet->grid, point, &place))
        return false;
    *cell = sheet->is_fine ? (struct strip){lround(dot.x) - DRAW_DOTS_ACROSS / 2,
                                            lround(dot.y) - DRAW_DOTS_DOWN / 2, DRAW_DOTS_ACROSS}
                           : cell_at(sheet->grid, place);
    return true;
}

/* In SVG a mark is square, and so a dot wider on each side than a letter. */
void draw_reserve(struct draw_sheet *sheet, struct vector point)
{
    struct strip cell;

    if (find_cell(sheet, point, &cell))
        (void)cover(sheet, widened(cell, sheet->is_fine), DRAW_TAKEN);
}

struct draw_sheet draw_sheet_of(const struct draw_grid *grid, bool is_fine, bool is_ascii,
                                struct arena *arena)
{
    const size_t count = grid->width * grid->height;
    struct draw_sheet sheet = {
        grid, ARENA_NEW(arena, uint8_t, count * DRAW_DOTS_ACROSS * DRAW_DOTS_DOWN + 1), is_fine,
        is_ascii, arena};

    for (size_t i = 0; sheet.uses && i < count; i++) {
        const struct draw_tile *tile = &grid->tiles[i];

        if (tile->figure)
            (void)cover(&sheet, cell_at(grid, i), tile->is_shown ? DRAW_LINE : DRAW_WALL);
        if (tile->figure && tile->sign != DRAW_NO_SIGN)
            draw_reserve(&sheet, tile->figure->middle);
    }
    return sheet;
}

bool draw_put(struct draw_sheet *sheet, struct draw_text *text, long across, long down,
              enum draw_use limit)
{
    const bool is_mark = text->sign != DRAW_NO_SIGN;
    struct strip strip;

    if (!find_cell(sheet, text->at, &strip))
        return false;
    strip =
        (struct strip){strip.left + across * DRAW_DOTS_ACROSS, strip.top + down * DRAW_DOTS_DOWN,
                       (long)text_width(text->text) * DRAW_DOTS_ACROSS};
    if (strip.left < 0 || strip.top < 0 || strip.left + strip.width > dots_across(sheet) ||
        strip.top + DRAW_DOTS_DOWN > dots_down(sheet))
        return false;
    /* A space on each side keeps a label from running into the next one. */
    const struct strip around = widened(strip, is_mark ? sheet->is_fine : DRAW_DOTS_ACROSS);
    if (cover(sheet, strip, DRAW_EMPTY) > limit || cover(sheet, around, DRAW_EMPTY) == DRAW_TAKEN)
        return false;
    (void)cover(sheet, is_mark ? around : strip, DRAW_TAKEN);
    text->column = (size_t)strip.left / DRAW_DOTS_ACROSS;
    text->row = (size_t)strip.top / DRAW_DOTS_DOWN;
    text->across = across;
    text->down = down;
    return true;
}
