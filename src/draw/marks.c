#include "draw/marks.h"

#include "base/text.h"

#include <stdlib.h>

/* Marks of one sort are merged until there are so many cells for each. */
enum { CELLS_FOR_A_MARK = 60 };

/* The marks of a cell, or of several cells. */
struct crowd {
    const struct draw_mark *mark; /* the one that stands for them */
    size_t count;
    enum draw_sign sign;
};

typedef ARRAY(struct crowd) crowds;

/* How many cells to each side a crowd reaches. */
struct window {
    long across;
    long down;
};

/* Only risers differ within a sort: one that goes up and one that goes down make both. */
static void merge(struct crowd *crowd, struct crowd more)
{
    crowd->sign = crowd->count == 0 || crowd->sign == more.sign ? more.sign : DRAW_SIGN_THROUGH;
    crowd->count += more.count;
}

static bool goes_before(const struct draw_mark *a, const struct draw_mark *b)
{
    if (a->at.x != b->at.x)
        return a->at.x < b->at.x;
    return a->at.y != b->at.y ? a->at.y < b->at.y : a->at.z < b->at.z;
}

/* By cell; NULL where there are no marks of this sort. */
static struct crowd *count_marks(const struct draw_sheet *sheet, const struct draw_scene *scene,
                                 enum draw_sign sort)
{
    const struct draw_grid *grid = sheet->grid;
    struct crowd *cells = NULL;

    for (size_t i = 0; i < scene->drawing->marks.count; i++) {
        const struct draw_mark *mark = &scene->drawing->marks.items[i];
        size_t place = 0;

        if ((draw_is_riser(mark->sign) ? DRAW_SIGN_THROUGH : mark->sign) != sort ||
            !draw_shows_mark(scene, &grid->viewport.camera, mark) ||
            !draw_find_tile(grid, mark->at, &place))
            continue;
        cells = cells ? cells : ARENA_NEW(sheet->arena, struct crowd, grid->width * grid->height);
        if (!cells)
            break;
        merge(&cells[place], (struct crowd){mark, 1, mark->sign});
        if (!cells[place].mark || goes_before(mark, cells[place].mark))
            cells[place].mark = mark;
    }
    return cells;
}

/*
 * Takes in the cells beside and below the first, as far as they are free. The fullest stands for
 * them, or of several such the one nearest to the middle of the window.
 */
static struct crowd gather(const struct draw_grid *grid, const struct crowd *cells, bool *is_taken,
                           size_t first, struct window window)
{
    const long column = (long)(first % grid->width);
    const long row = (long)(first / grid->width);
    struct crowd crowd = {0};
    size_t most = 0;
    long least = 0;

    for (long y = row; y <= row + 2 * window.down && y < (long)grid->height; y++) {
        for (long x = column > window.across ? column - window.across : 0;
             x <= column + window.across && x < (long)grid->width; x++) {
            const size_t place = (size_t)y * grid->width + (size_t)x;
            const long distance = labs(x - column) + 2 * labs(y - row - window.down);

            if (cells[place].count == 0 || is_taken[place])
                continue;
            is_taken[place] = true;
            merge(&crowd, cells[place]);
            if (cells[place].count > most || (cells[place].count == most && distance < least)) {
                crowd.mark = cells[place].mark;
                most = cells[place].count;
                least = distance;
            }
        }
    }
    return crowd;
}

static crowds find_crowds(const struct draw_sheet *sheet, const struct crowd *cells,
                          struct window window)
{
    const size_t count = sheet->grid->width * sheet->grid->height;
    bool *is_taken = ARENA_NEW(sheet->arena, bool, count);
    crowds found = {0};

    while (is_taken) {
        for (size_t i = 0; i < count; i++) {
            if (cells[i].count > 0 && !is_taken[i])
                ARRAY_PUSH(sheet->arena, &found, gather(sheet->grid, cells, is_taken, i, window));
        }
        if (found.count <= 1 + count / CELLS_FOR_A_MARK)
            break;
        window.across += 1 + window.across / 2;
        window.down = (window.across + 1) / 3;
        found.count = 0;
        memset(is_taken, 0, count * sizeof *is_taken);
    }
    return found;
}

/* On its spot, or as near as there is room. */
static bool put_near(struct draw_sheet *sheet, struct draw_text *mark)
{
    const long width = (long)text_width(mark->text);
    const long offsets[][2] = {
        {0, 0},  {1 - width, 0}, {1, 0},  {-width, 0},     {2, 0},       {-width - 1, 0},
        {0, -1}, {0, 1},         {1, -1}, {1, 1},          {-width, -1}, {-width, 1},
        {2, -1}, {2, 1},         {3, 0},  {-width - 2, 0},
    };

    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        if (draw_put(sheet, mark, offsets[i][0], offsets[i][1], DRAW_LINE))
            return true;
    }
    return false;
}

/* A fault that finds no room colours the equipment; SVG can draw its mark beneath that. */
static void add_mark(struct draw_sheet *sheet, const struct draw_drawing *drawing,
                     const struct crowd *crowd, draw_texts *marks)
{
    const struct draw_figure *figure = &drawing->figures.items[crowd->mark->figure];
    const bool is_fault = crowd->sign >= DRAW_SIGN_WARNING;
    const char *sign = draw_sign_marks[crowd->sign][sheet->is_ascii];
    struct draw_text mark = {.text = is_fault && crowd->count > 1
                                         ? arena_format(sheet->arena, "%s%zu", sign, crowd->count)
                                         : sign,
                             .colour = draw_is_riser(crowd->sign) ? draw_colour_of(drawing, figure)
                                                                  : DRAW_NO_COLOUR,
                             .sign = crowd->sign,
                             .figure = figure,
                             .count = is_fault ? crowd->count : 1,
                             .at = crowd->mark->at};
    size_t place = 0;

    if (put_near(sheet, &mark) || sheet->is_fine)
        ARRAY_PUSH(sheet->arena, marks, mark);
    else if (is_fault && draw_find_tile(sheet->grid, mark.at, &place) &&
             sheet->grid->tiles[place].fault < mark.sign)
        sheet->grid->tiles[place].fault = (uint8_t)mark.sign;
}

void draw_place_marks(struct draw_sheet *sheet, const struct draw_scene *scene, enum draw_sign sort,
                      draw_texts *marks)
{
    const struct crowd *cells = scene->hides_marks ? NULL : count_marks(sheet, scene, sort);
    const struct window window =
        sort >= DRAW_SIGN_WARNING ? (struct window){3, 1} : (struct window){1, 0};
    const crowds found = cells ? find_crowds(sheet, cells, window) : (crowds){0};

    for (size_t i = 0; i < found.count; i++)
        add_mark(sheet, scene->drawing, &found.items[i], marks);
}
