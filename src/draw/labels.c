#include "draw/labels.h"

#include "base/text.h"
#include "draw/symbols.h"
#include "ifc/amount.h"
#include "measure/segment.h"
#include "measure/size.h"
#include "net/short_label.h"

#include <stdlib.h>

/* In cells. */
enum {
    LONGEST_LABEL = 26,
    LONGEST_FINE_LABEL = 36,
    LONGEST_OVER_LINES = 16,
    LONGEST_REPEATED = 20,
    SHORTEST_SIZED_RUN = 24
};

/* With no more equipment than this in view, even a long name is written beside each. */
enum { FEW = 6, MOST_SIZES = 60 };

struct labelling {
    struct draw_sheet *sheet;
    const struct draw_scene *scene;
    draw_texts labels;
    struct map written; /* the hashes of the labels so far */
    bool is_crowded;
};

static bool try_place(struct labelling *labelling, struct draw_text label, long across, long down,
                      enum draw_use limit)
{
    struct draw_sheet *sheet = labelling->sheet;

    if (!draw_put(sheet, &label, across, down, limit))
        return false;
    ARRAY_PUSH(sheet->arena, &labelling->labels, label);
    (void)map_add(sheet->arena, &labelling->written, map_hash_text(label.text));
    return true;
}

static bool place_beside(struct labelling *labelling, struct draw_text label, enum draw_use limit)
{
    const long width = (long)text_width(label.text);
    const long gap = labelling->sheet->is_fine ? 2 : 1;
    const long offsets[][2] = {
        {gap + 1, 0}, {-width - gap, 0}, {-width / 2, -1}, {-width / 2, 1}, {1, -1},
        {1, 1},       {-width, -1},      {-width, 1},
    };

    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        if (try_place(labelling, label, offsets[i][0], offsets[i][1], limit))
            return true;
    }
    return false;
}

/* Between words, and with no comma or dash left hanging. A fine picture spares a long first word.
 */
static const char *shortened(const struct draw_sheet *sheet, const char *name)
{
    const size_t first_word = strcspn(name, " ");
    size_t longest = sheet->is_fine ? LONGEST_FINE_LABEL : LONGEST_LABEL;

    if (sheet->is_fine && first_word >= longest && first_word < 2 * longest)
        longest = first_word + 1;
    if (text_width(name) <= longest)
        return name;
    const string_array lines = text_wrap(sheet->arena, name, longest - 1);
    const char *start = lines.count > 0 ? lines.items[0] : "";
    size_t length = strlen(start);
    while (length > 0 && strchr(" ,-:", start[length - 1]))
        length--;
    return arena_format(sheet->arena, "%.*s%s", (int)length, start,
                        draw_symbols(sheet->is_ascii)->ellipsis);
}

static struct draw_text label_of(const struct draw_sheet *sheet, const struct draw_figure *figure,
                                 const char *name)
{
    return (struct draw_text){
        .text = shortened(sheet, name), .figure = figure, .at = figure->middle};
}

/* In cells, along the figure's longest extent. */
static double span_of(const struct draw_sheet *sheet, const struct draw_figure *figure)
{
    return 2 * figure->reach / sheet->grid->viewport.camera.scale / DRAW_DOTS_ACROSS;
}

/* In cells, from side to side of the picture. */
static double width_of(const struct labelling *labelling, const struct draw_figure *room)
{
    const struct draw_line *lines = &labelling->scene->drawing->lines.items[room->first_line];
    double left = INFINITY;
    double right = -INFINITY;

    for (size_t i = 0; i < room->line_count; i++) {
        const double x = draw_to_dots(&labelling->sheet->grid->viewport, lines[i].from).x;

        left = fmin(left, x);
        right = fmax(right, x);
    }
    return (right - left) / DRAW_DOTS_ACROSS;
}

/* A room's name stays about its middle, and is left out where the room is too small to hold it. */
static void label_room(struct labelling *labelling, const struct draw_figure *room)
{
    static const long rows[] = {0, -1, 1, -2, 2};
    const struct draw_text label = label_of(labelling->sheet, room, room->room_name);
    const long width = (long)text_width(label.text);
    /* SVG's letters are narrower than its cells. */
    const double room_width = width_of(labelling, room) * (labelling->sheet->is_fine ? 1.2 : 1);

    if (width == 0 || (double)width > room_width)
        return;
    for (enum draw_use limit = DRAW_EMPTY; limit <= DRAW_LINE; limit++) {
        for (size_t i = 0; i < COUNT_OF(rows); i++) {
            if ((double)(12 * labs(rows[i])) <= span_of(labelling->sheet, room) &&
                try_place(labelling, label, -width / 2, rows[i], limit))
                return;
        }
    }
}

static void label_equipment(struct labelling *labelling, const struct draw_figure *figure)
{
    const struct draw_sheet *sheet = labelling->sheet;
    const struct draw_text label =
        label_of(sheet, figure,
                 text_printable(sheet->arena, net_short_label(figure->element, sheet->arena)));
    const size_t width = text_width(label.text);

    /* One long name many times over would bury the lines. */
    if (labelling->is_crowded && width > LONGEST_REPEATED && figure->sign != DRAW_SIGN_PLANT &&
        map_get(&labelling->written, map_hash_text(label.text)).number)
        return;
    if (!place_beside(labelling, label, DRAW_WALL) &&
        (figure->sign == DRAW_SIGN_PLANT || (sheet->is_fine && width <= LONGEST_OVER_LINES)))
        (void)place_beside(labelling, label, DRAW_LINE);
}

/* Whether it is a segment that looks long from where the camera is, and has its middle here. */
static bool is_long_run(const struct labelling *labelling, size_t place)
{
    const struct draw_grid *grid = labelling->sheet->grid;
    const struct draw_figure *figure = grid->tiles[place].figure;
    size_t middle = 0;

    if (!grid->tiles[place].is_shown || figure->sign != DRAW_NO_SIGN || figure->line_count == 0 ||
        span_of(labelling->sheet, figure) < SHORTEST_SIZED_RUN ||
        !draw_find_tile(grid, figure->middle, &middle) || middle != place)
        return false;
    const struct draw_line *first = &labelling->scene->drawing->lines.items[figure->first_line];
    const struct vector seen = vector_subtract(draw_to_dots(&grid->viewport, first->from),
                                               draw_to_dots(&grid->viewport, first->to));
    return hypot(seen.x, seen.y) >= DRAW_DOTS_DOWN && measure_is_segment(figure->element);
}

static void label_runs(struct labelling *labelling)
{
    const struct draw_sheet *sheet = labelling->sheet;
    size_t tried = 0;

    for (size_t i = 0; i < sheet->grid->width * sheet->grid->height && tried < MOST_SIZES; i++) {
        if (!is_long_run(labelling, i))
            continue;
        const struct draw_figure *figure = sheet->grid->tiles[i].figure;
        const char *size = measure_size_text(figure->element, sheet->arena);
        tried++;
        if (!size)
            continue;
        struct draw_text label = label_of(
            sheet, figure, sheet->is_ascii ? ifc_units_in_ascii(size, sheet->arena) : size);
        label.colour = draw_colour_of(labelling->scene->drawing, figure);
        (void)place_beside(labelling, label, DRAW_WALL);
    }
}

draw_texts draw_labels(struct draw_sheet *sheet, const struct draw_scene *scene)
{
    const struct draw_drawing *drawing = scene->drawing;
    const struct draw_grid *grid = sheet->grid;
    struct labelling labelling = {.sheet = sheet, .scene = scene};
    draw_figure_list equipment[DRAW_SIGN_PLANT + 1] = {{0}};
    size_t count = 0;

    /* Where several fall into one cell, only the one on top gets a label. */
    for (size_t i = 0; i < grid->width * grid->height; i++) {
        if (grid->tiles[i].is_shown && grid->tiles[i].sign != DRAW_NO_SIGN) {
            ARRAY_PUSH(sheet->arena, &equipment[grid->tiles[i].sign], grid->tiles[i].figure);
            count++;
        }
    }
    labelling.is_crowded = !sheet->is_fine && count > FEW;
    for (enum draw_sign sign = DRAW_SIGN_PLANT; sign >= DRAW_SIGN_OTHER; sign--) {
        for (size_t i = 0; i < equipment[sign].count; i++)
            label_equipment(&labelling, equipment[sign].items[i]);
        for (size_t i = 0; sign == DRAW_SIGN_MOVER && i < drawing->figures.count &&
                           !drawing->figures.items[i].element;
             i++) {
            if (draw_is_in_view(&grid->viewport, &drawing->figures.items[i]))
                label_room(&labelling, &drawing->figures.items[i]);
        }
    }
    label_runs(&labelling);
    return labelling.labels;
}
