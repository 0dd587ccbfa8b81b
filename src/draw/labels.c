#include "draw/labels.h"

#include "base/shorten.h"
#include "base/text.h"
#include "draw/symbols.h"
#include "net/short_label.h"

#include <stdlib.h>

enum { LONGEST_LABEL = 26, LONGEST_OVER_LINES = 16, LONGEST_REPEATED = 20 };

/* What is in a cell already. A label may cover it up to a limit. */
enum use { EMPTY, WALL, LINE, TAKEN };

struct sheet {
    const struct draw_cells *cells;
    uint8_t *uses; /* by cell, each an enum use */
    draw_texts labels;
    struct map written; /* the hashes of the labels so far */
    bool is_fine;
    long lean; /* -1 or 1 where the label in hand also reaches into the row above or below */
    struct arena *arena;
};

/* A cell on each side keeps a label from running into the next one. */
static bool has_room(const struct sheet *sheet, long column, long row, long width, enum use limit)
{
    const long columns = (long)sheet->cells->width;

    if (column < 0 || row < 0 || column + width > columns || row >= (long)sheet->cells->height)
        return false;
    for (long x = column > 0 ? column - 1 : 0; x <= column + width && x < columns; x++) {
        if (sheet->uses[row * columns + x] > (x < column || x == column + width ? LINE : limit))
            return false;
    }
    return true;
}

/* Takes the cells for a label, if they are on the picture and hold nothing above `limit`. */
static bool try_place(struct sheet *sheet, struct draw_text label, long column, long row,
                      long width, enum use limit)
{
    const long columns = (long)sheet->cells->width;

    if (!has_room(sheet, column, row, width, limit) ||
        !has_room(sheet, column, row + sheet->lean, width, limit))
        return false;
    memset(&sheet->uses[row * columns + column], TAKEN, (size_t)width);
    memset(&sheet->uses[(row + sheet->lean) * columns + column], TAKEN, (size_t)width);
    label.column = (size_t)column;
    label.row = (size_t)row;
    ARRAY_PUSH(sheet->arena, &sheet->labels, label);
    (void)map_add(sheet->arena, &sheet->written, map_hash_text(label.text));
    return true;
}

static bool place_beside(struct sheet *sheet, struct draw_text label, long column, long row,
                         enum use limit)
{
    const long width = (long)text_width(label.text);
    const long offsets[][2] = {
        {2, 0},  {-width - 1, 0}, {-width / 2, -1}, {-width / 2, 1},
        {1, -1}, {1, 1},          {-width, -1},     {-width, 1},
    };

    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        if (try_place(sheet, label, column + offsets[i][0], row + offsets[i][1], width, limit))
            return true;
    }
    return false;
}

/* A room's name stays about its middle, and is left out where the room is too small to hold it. */
static void place_inside(struct sheet *sheet, struct draw_text label, long column, long row)
{
    static const long rows[] = {0, -1, 1, -2, 2};
    const double reach = label.figure->reach / sheet->cells->viewport.camera.scale;
    const long width = (long)text_width(label.text);

    if (width == 0 || (double)(width * DRAW_DOTS_ACROSS) > 2 * reach)
        return;
    for (enum use limit = EMPTY; limit <= LINE; limit++) {
        for (size_t i = 0; i < COUNT_OF(rows); i++) {
            if ((double)(labs(rows[i]) * DRAW_DOTS_DOWN) <= reach / 3 &&
                try_place(sheet, label, column - width / 2, row + rows[i], width, limit))
                return;
        }
    }
}

static void place(struct sheet *sheet, struct draw_text label, long column, long row)
{
    const bool may_cross_lines = label.figure->sign == DRAW_SIGN_PLANT ||
                                 (sheet->is_fine && text_width(label.text) <= LONGEST_OVER_LINES);

    /* On a terminal's small picture, one long name many times over would bury the lines. */
    if (!sheet->is_fine && label.figure->element && text_width(label.text) > LONGEST_REPEATED &&
        map_get(&sheet->written, map_hash_text(label.text)).number)
        return;
    if (!label.figure->element)
        place_inside(sheet, label, column, row);
    else if (!place_beside(sheet, label, column, row, WALL) && may_cross_lines)
        (void)place_beside(sheet, label, column, row, LINE);
}

/* False where the figure's middle is off the picture. */
static bool find_cell(struct sheet *sheet, const struct draw_figure *figure, long *column,
                      long *row)
{
    const struct draw_viewport *viewport = &sheet->cells->viewport;
    const struct vector dot = draw_to_dots(viewport, figure->middle);

    if (!(dot.x >= 0 && dot.y >= 0 && dot.x < viewport->width && dot.y < viewport->height))
        return false;
    *column = (long)dot.x / DRAW_DOTS_ACROSS;
    *row = (long)dot.y / DRAW_DOTS_DOWN;
    const double within_row = dot.y / DRAW_DOTS_DOWN - (double)*row;
    sheet->lean = sheet->is_fine ? (within_row > 0.67) - (within_row < 0.33) : 0;
    return true;
}

static void label_figure(struct sheet *sheet, const struct draw_figure *figure, bool is_ascii)
{
    long column = 0;
    long row = 0;

    if (!find_cell(sheet, figure, &column, &row))
        return;
    const char *name =
        figure->element
            ? text_printable(sheet->arena, net_short_label(figure->element, sheet->arena))
            : figure->room_name;
    const char *text =
        shorten_end(sheet->arena, name, LONGEST_LABEL, draw_symbols(is_ascii)->ellipsis);
    place(sheet, (struct draw_text){.text = text, .figure = figure}, column, row);
}

/* By cell, the one piece of equipment there that may get a label. */
static void choose_equipment(struct sheet *sheet, const struct draw_scene *scene,
                             const struct draw_figure **chosen)
{
    for (size_t i = 0; i < scene->drawing->figures.count; i++) {
        const struct draw_figure *figure = &scene->drawing->figures.items[i];
        long column = 0;
        long row = 0;

        if (figure->sign == DRAW_NO_SIGN || !figure->is_placed || !draw_shows(scene, figure) ||
            !draw_is_on_storey(&sheet->cells->viewport.camera, figure) ||
            !find_cell(sheet, figure, &column, &row))
            continue;
        const struct draw_figure **rival = &chosen[row * (long)sheet->cells->width + column];
        if (!*rival || figure->sign > (*rival)->sign ||
            (figure->sign == (*rival)->sign && figure->lot > (*rival)->lot))
            *rival = figure;
    }
}

static void label_rooms(struct sheet *sheet, const struct draw_drawing *drawing, bool is_ascii)
{
    for (size_t i = 0; i < drawing->figures.count && !drawing->figures.items[i].element; i++) {
        if (draw_is_in_view(&sheet->cells->viewport, &drawing->figures.items[i]))
            label_figure(sheet, &drawing->figures.items[i], is_ascii);
    }
}

static void note_uses(struct sheet *sheet)
{
    for (size_t i = 0; i < sheet->cells->width * sheet->cells->height; i++) {
        const struct draw_tile *tile = &sheet->cells->tiles[i];

        if (tile->sign > DRAW_SIGN_SEAM)
            sheet->uses[i] = TAKEN;
        else if (tile->figure)
            sheet->uses[i] = tile->is_shown ? LINE : WALL;
    }
}

draw_texts draw_labels(const struct draw_scene *scene, const struct draw_cells *cells, bool is_fine,
                       bool is_ascii, struct arena *arena)
{
    const size_t count = cells->width * cells->height;
    const struct draw_figure **chosen = ARENA_NEW(arena, const struct draw_figure *, count);
    struct sheet sheet = {cells, ARENA_NEW(arena, uint8_t, count), .is_fine = is_fine,
                          .arena = arena};

    if (!cells->tiles || !sheet.uses || !chosen)
        return sheet.labels;
    note_uses(&sheet);
    choose_equipment(&sheet, scene, chosen);
    for (enum draw_sign sign = DRAW_SIGN_PLANT; sign >= DRAW_SIGN_OTHER; sign--) {
        for (size_t i = 0; i < count; i++) {
            if (chosen[i] && chosen[i]->sign == sign)
                label_figure(&sheet, chosen[i], is_ascii);
        }
        if (sign == DRAW_SIGN_PLANT)
            label_rooms(&sheet, scene->drawing, is_ascii);
    }
    return sheet.labels;
}
