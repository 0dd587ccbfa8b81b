#include "draw/cells.h"

#include "base/text.h"
#include "draw/labels.h"
#include "draw/legend.h"
#include "draw/marks.h"
#include "draw/position.h"

/* Braille numbers its dots down the left side, down the right, and then along the bottom row. */
static const uint8_t dot_bits[DRAW_DOTS_DOWN][DRAW_DOTS_ACROSS] = {
    {1, 8}, {2, 16}, {4, 32}, {64, 128}};

/* Which of two things that fall into one cell is on top: the one with the higher number. */
static uint64_t rank_of(const struct draw_tile *tile)
{
    if (!tile->figure || !tile->figure->element)
        return 0;
    const uint64_t rank = 1U + tile->sign + (tile->is_shown ? DRAW_SIGN_COUNT : 0);
    return rank << 32 | tile->figure->lot;
}

static void plot(const struct draw_cells *cells, struct vector dot, const struct draw_tile *pen)
{
    if (!(dot.x >= 0 && dot.y >= 0 && dot.x < cells->grid.viewport.width &&
          dot.y < cells->grid.viewport.height))
        return;
    const size_t x = (size_t)dot.x;
    const size_t y = (size_t)dot.y;
    struct draw_tile *tile =
        &cells->grid.tiles[y / DRAW_DOTS_DOWN * cells->grid.width + x / DRAW_DOTS_ACROSS];

    if (rank_of(pen) >= rank_of(tile)) {
        /* A cell has one colour, so the dots of a wall would pass for those of a pipe. */
        const uint8_t kept = rank_of(tile) == 0 && rank_of(pen) > 0 ? 0 : tile->dots;

        *tile = *pen;
        tile->dots = kept;
    } else if (rank_of(pen) == 0) {
        return;
    }
    tile->dots |= dot_bits[y % DRAW_DOTS_DOWN][x % DRAW_DOTS_ACROSS];
}

static void plot_line(const struct draw_cells *cells, const struct draw_line *line,
                      const struct draw_tile *pen)
{
    struct vector from = draw_to_dots(&cells->grid.viewport, line->from);
    struct vector to = draw_to_dots(&cells->grid.viewport, line->to);

    if (!draw_clip(&cells->grid.viewport, &from, &to))
        return;
    const struct vector along = vector_subtract(to, from);
    const size_t steps = (size_t)fmax(fabs(along.x), fabs(along.y)) + 1;
    for (size_t i = 0; i <= steps; i++) {
        const struct vector dot = vector_add(from, vector_scale(along, (double)i / (double)steps));

        /* Walls are dotted, so that they can be told from runs where there is no colour. */
        if (pen->figure->element || fmod(fabs(along.x) > fabs(along.y) ? dot.x : dot.y, 2) < 1)
            plot(cells, dot, pen);
    }
}

static void plot_figure(struct draw_cells *cells, const struct draw_scene *scene,
                        const struct draw_figure *figure)
{
    const struct draw_drawing *drawing = scene->drawing;
    struct draw_tile pen = {.figure = figure,
                            .colour = (uint8_t)draw_colour_of(drawing, figure),
                            .is_shown = draw_shows(scene, figure)};

    /* From afar, nearly every figure of a large model is smaller than a dot. */
    if (figure->reach < cells->grid.viewport.camera.scale / 2)
        plot(cells, draw_to_dots(&cells->grid.viewport, figure->middle), &pen);
    else
        for (size_t i = 0; i < figure->line_count; i++)
            plot_line(cells, &drawing->lines.items[figure->first_line + i], &pen);
    pen.sign = figure->sign;
    if (pen.sign != DRAW_NO_SIGN)
        plot(cells, draw_to_dots(&cells->grid.viewport, figure->middle), &pen);
    cells->has_sign[pen.sign] |= pen.is_shown;
    cells->has_system[figure->system] |= pen.is_shown;
}

/* Seams come last, so that they change nothing else about the picture. */
static void add_texts(struct draw_cells *cells, const struct draw_scene *scene,
                      struct draw_sheet sheet)
{
    struct vector selected;

    if (scene->selected &&
        draw_position_of(scene->selected, sheet.arena, &selected) != DRAW_NOWHERE)
        draw_reserve(&sheet, selected);
    draw_place_marks(&sheet, scene, DRAW_SIGN_THROUGH, &cells->marks);
    draw_place_marks(&sheet, scene, DRAW_SIGN_ERROR, &cells->marks);
    draw_place_marks(&sheet, scene, DRAW_SIGN_WARNING, &cells->marks);
    cells->labels = draw_labels(&sheet, scene);
    draw_place_marks(&sheet, scene, DRAW_SIGN_SEAM, &cells->marks);
    for (size_t i = 0; i < cells->marks.count; i++)
        cells->has_sign[cells->marks.items[i].sign] = true;
}

struct draw_cells draw_picture(const struct draw_scene *scene, const struct draw_viewport *viewport,
                               bool is_fine, bool is_ascii, struct arena *arena)
{
    const struct draw_drawing *drawing = scene->drawing;
    struct draw_cells cells = {.grid = {.width = (size_t)ceil(viewport->width / DRAW_DOTS_ACROSS),
                                        .height = (size_t)ceil(viewport->height / DRAW_DOTS_DOWN),
                                        .viewport = *viewport},
                               .has_system = ARENA_NEW(arena, bool, drawing->systems.count + 1)};

    cells.grid.tiles = ARENA_NEW(arena, struct draw_tile, cells.grid.width * cells.grid.height);
    if (!cells.grid.tiles || !cells.has_system)
        return (struct draw_cells){.grid.viewport = *viewport};
    for (size_t i = 0; i < drawing->figures.count; i++) {
        if (draw_is_in_view(viewport, &drawing->figures.items[i]))
            plot_figure(&cells, scene, &drawing->figures.items[i]);
    }
    add_texts(&cells, scene, draw_sheet_of(&cells.grid, is_fine, is_ascii, arena));
    return cells;
}

/* Moves the notice to the rows beneath the legend, where it hides none of the picture. */
static void add_notice_to_legend(struct draw_cells *cells, const string_array *lines,
                                 struct arena *arena)
{
    const size_t first = cells->legend.items[cells->legend.count - 1].row + 1;

    for (size_t i = 0; i < lines->count; i++)
        ARRAY_PUSH(arena, &cells->legend,
                   (struct draw_text){
                       .row = first + i, .text = lines->items[i], .sign = DRAW_SIGN_WARNING});
    cells->notice = NULL;
}

static size_t most_legend_rows(size_t height)
{
    enum { LOWEST = 6, LOW = 24, ROWS_FOR_A_ROW = 7 };

    if (height <= LOW)
        return height < LOWEST ? 1 : 2;
    return height / ROWS_FOR_A_ROW;
}

struct draw_cells draw_cells(const struct draw_scene *scene, struct draw_camera camera,
                             size_t width, size_t height, bool is_ascii, struct arena *arena)
{
    if (width == 0 || height < 2)
        return (struct draw_cells){.grid.viewport.camera = camera};
    const size_t legend_rows =
        scene->hides_legend
            ? 0
            : draw_legend_rows(scene, &camera, width, most_legend_rows(height), is_ascii, arena);
    const char *notice = draw_notice(scene, &camera, arena);
    const string_array lines = notice ? text_wrap(arena, notice, width) : (string_array){0};
    const size_t notice_rows =
        legend_rows > 0 && legend_rows + lines.count < height ? lines.count : 0;
    struct draw_viewport viewport = {
        camera, (double)(width * DRAW_DOTS_ACROSS),
        (double)((height - legend_rows - notice_rows) * DRAW_DOTS_DOWN)};

    if (camera.scale <= 0)
        (void)draw_fit(scene, &viewport, true, NULL);
    struct draw_cells cells = draw_picture(scene, &viewport, false, is_ascii, arena);
    if (legend_rows > 0)
        cells.legend = draw_legend(scene->drawing, &cells, legend_rows, is_ascii, arena);
    cells.notice = notice;
    if (notice_rows > 0 && cells.legend.count > 0)
        add_notice_to_legend(&cells, &lines, arena);
    return cells;
}

bool draw_find_cell(const struct draw_cells *cells, const struct net_node *node,
                    struct arena *arena, double *column, double *row)
{
    struct vector at;

    if (!node || !cells->grid.tiles || draw_position_of(node, arena, &at) == DRAW_NOWHERE)
        return false;
    const struct vector dot = draw_to_dots(&cells->grid.viewport, at);
    *column = floor(dot.x / DRAW_DOTS_ACROSS);
    *row = floor(dot.y / DRAW_DOTS_DOWN);
    return true;
}

static const char *ascii_stroke(unsigned dots)
{
    bool has_column[DRAW_DOTS_ACROSS] = {false};
    size_t rows_used = 0;

    for (size_t y = 0; y < DRAW_DOTS_DOWN; y++) {
        has_column[0] |= (dots & dot_bits[y][0]) != 0;
        has_column[1] |= (dots & dot_bits[y][1]) != 0;
        rows_used += (dots & (dot_bits[y][0] | dot_bits[y][1])) != 0;
    }
    if (!has_column[0] || !has_column[1])
        return rows_used > 1 ? "|" : ".";
    return rows_used > 2 ? "+" : "-";
}

const char *draw_tile_text(const struct draw_tile *tile, bool is_ascii, struct arena *arena)
{
    enum { BRAILLE = 0x2800 };
    struct buffer text = {.arena = arena};

    if (tile->sign != DRAW_NO_SIGN)
        return draw_sign_marks[tile->sign][is_ascii];
    if (tile->dots == 0)
        return " ";
    if (is_ascii)
        return tile->figure->element ? ascii_stroke(tile->dots) : ".";
    text_add_character(&text, BRAILLE + tile->dots);
    return buffer_text(&text);
}
