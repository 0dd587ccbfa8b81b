#include "report/diagrams.h"

#include "base/text.h"
#include "draw/cells.h"
#include "draw/symbols.h"
#include "net/label.h"

/* The texts of one row, by their columns; NULL where none starts. */
static const char **texts_in_row(const draw_texts *texts, size_t row, size_t width,
                                 struct arena *arena)
{
    const char **starts = ARENA_NEW(arena, const char *, width);

    for (size_t i = 0; starts && i < texts->count; i++) {
        if (texts->items[i].row == row && texts->items[i].column < width)
            starts[texts->items[i].column] = texts->items[i].text;
    }
    return starts;
}

/* `tiles` is NULL for a row of the legend. Without colour, what the filter hides is left out. */
static const char *row_text(const struct draw_tile *tiles, const char *const *texts, size_t width,
                            bool is_ascii, struct arena *arena)
{
    struct buffer line = {.arena = arena};
    size_t drawn = 0;

    for (size_t x = 0; texts && x < width;) {
        const bool has_tile =
            tiles && tiles[x].figure && (tiles[x].is_shown || !tiles[x].figure->element);
        const char *text = has_tile ? draw_tile_text(&tiles[x], is_ascii, arena) : " ";

        buffer_add_text(&line, texts[x] ? texts[x] : text);
        drawn = texts[x] || *text != ' ' ? line.length : drawn;
        x += texts[x] && text_width(texts[x]) > 1 ? text_width(texts[x]) : 1;
    }
    buffer_truncate(&line, drawn);
    return buffer_text(&line);
}

static string_array picture_lines(const struct draw_cells *cells, bool is_ascii,
                                  struct arena *arena)
{
    const draw_texts *legend = &cells->legend;
    string_array lines = {0};
    size_t last_drawn = 0;

    for (size_t y = 0; y < cells->height; y++) {
        const char *line = row_text(&cells->tiles[y * cells->width],
                                    texts_in_row(&cells->labels, y, cells->width, arena),
                                    cells->width, is_ascii, arena);

        if (*line || lines.count > 0)
            ARRAY_PUSH(arena, &lines, line);
        last_drawn = *line ? lines.count : last_drawn;
    }
    lines.count = last_drawn;
    for (size_t y = 0; legend->count > 0 && y <= legend->items[legend->count - 1].row; y++)
        ARRAY_PUSH(arena, &lines,
                   row_text(NULL, texts_in_row(legend, y, cells->width, arena), cells->width,
                            is_ascii, arena));
    return lines;
}

/* Adds a mark to the labels, in place of any that it falls on. */
static void put_over(struct draw_cells *cells, struct draw_text mark, struct arena *arena)
{
    size_t kept = 0;

    for (size_t i = 0; i < cells->labels.count; i++) {
        const struct draw_text *label = &cells->labels.items[i];

        if (label->row != mark.row || mark.column < label->column ||
            mark.column >= label->column + text_width(label->text))
            cells->labels.items[kept++] = *label;
    }
    cells->labels.count = kept;
    ARRAY_PUSH(arena, &cells->labels, mark);
}

void report_plan(struct report *report, const struct query_view *view, struct draw_camera camera,
                 const struct net_node *selected)
{
    enum { USUAL_WIDTH = 100, USUAL_HEIGHT = 38, CAPTION_LINES = 3 };
    struct arena *arena = report->arena;
    const char *mark = draw_symbols(report->is_ascii)->selected;
    const struct draw_drawing drawing = draw_drawing_of(view->net, view->issues, arena);
    const struct draw_scene scene = {&drawing, view->passes};
    const step_id_array storeys =
        view->passes ? draw_shown_storeys(&scene, arena) : (step_id_array){0};
    double column = -1;
    double row = -1;

    /* That keeps the rooms of the other storeys out of the picture. */
    if (storeys.count == 1)
        camera.storey = storeys.items[0];
    struct draw_cells cells = draw_cells(
        &scene, camera, report->width > 0 ? report->width : USUAL_WIDTH,
        report->height > (size_t)3 * CAPTION_LINES ? report->height - CAPTION_LINES : USUAL_HEIGHT,
        report->is_ascii, arena);
    if (draw_find_cell(&cells, selected, arena, &column, &row) && column >= 0 && row >= 0 &&
        column < (double)cells.width && row < (double)cells.height)
        put_over(&cells, (struct draw_text){(size_t)column, (size_t)row, .text = mark}, arena);
    string_array lines = picture_lines(&cells, report->is_ascii, arena);
    if (lines.count > 0)
        ARRAY_PUSH(
            arena, &lines,
            arena_format(arena, "%s view%s", draw_projection_names[camera.projection],
                         selected ? arena_format(arena, "  %s %s", mark,
                                                 net_mention(view->net, selected->record.id, arena))
                                  : ""));
    if (cells.notice)
        ARRAY_PUSH(arena, &lines, cells.notice);
    report_lines(report, &lines);
}
