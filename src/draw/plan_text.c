/* A drawn plan as characters. */
#include "draw/plan.h"

#include "base/text.h"

static const char *ascii_stroke(unsigned dots)
{
    enum { LEFT = 0x47, RIGHT = 0xB8 };
    static const unsigned rows[] = {0x09, 0x12, 0x24, 0xC0};
    size_t rows_used = 0;

    for (size_t i = 0; i < COUNT_OF(rows); i++)
        rows_used += (dots & rows[i]) != 0;
    if (!(dots & LEFT) || !(dots & RIGHT))
        return rows_used > 1 ? "|" : ".";
    return rows_used > 2 ? "+" : "-";
}

const char *draw_cell_text(const struct draw_cell *cell, bool is_ascii, struct arena *arena)
{
    enum { BRAILLE = 0x2800 };
    struct buffer text = {.arena = arena};

    if (cell->mark >= DRAW_MARK_WARNING)
        return cell->mark == DRAW_MARK_ERROR ? "X" : "!";
    if (cell->mark == DRAW_MARK_EQUIPMENT)
        return draw_symbols(is_ascii)->equipment;
    if (cell->dots == 0 || is_ascii)
        return cell->dots == 0 ? " " : ascii_stroke(cell->dots);
    text_add_character(&text, BRAILLE + cell->dots);
    return buffer_text(&text);
}

const char *draw_scale_bar(const struct draw_canvas *canvas, bool is_ascii, struct arena *arena)
{
    enum { LONGEST_BAR = 14 };
    const double per_cell = canvas->camera.scale * DRAW_DOTS_ACROSS;
    const double decade = pow(10, floor(log10(per_cell * LONGEST_BAR)));
    const double room = per_cell * LONGEST_BAR / decade;
    const double steps[] = {5, 2, 1};
    struct buffer bar = {.arena = arena};
    size_t step = 0;

    if (!isfinite(room))
        return "";
    while (step + 1 < COUNT_OF(steps) && steps[step] > room)
        step++;
    buffer_add_text(&bar, is_ascii ? "|" : "├");
    buffer_repeat(&bar, draw_symbols(is_ascii)->rule,
                  (size_t)lround(steps[step] * decade / per_cell) - 1);
    buffer_format(&bar, "%s %s", is_ascii ? "|" : "┤",
                  ifc_length_text(arena, steps[step] * decade));
    return buffer_text(&bar);
}
