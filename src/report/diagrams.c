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

    for (size_t y = 0; y < cells->grid.height; y++) {
        const char *line = row_text(&cells->grid.tiles[y * cells->grid.width],
                                    texts_in_row(&cells->labels, y, cells->grid.width, arena),
                                    cells->grid.width, is_ascii, arena);

        if (*line || lines.count > 0)
            ARRAY_PUSH(arena, &lines, line);
        last_drawn = *line ? lines.count : last_drawn;
    }
    lines.count = last_drawn;
    for (size_t y = 0; legend->count > 0 && y <= legend->items[legend->count - 1].row; y++)
        ARRAY_PUSH(arena, &lines,
                   row_text(NULL, texts_in_row(legend, y, cells->grid.width, arena),
                            cells->grid.width, is_ascii, arena));
    return lines;
}

/* The only storey that is asked for or shown, else that of the selection; or 0, for all. */
static step_id storey_to_show(const struct draw_scene *scene, enum draw_projection projection,
                              struct arena *arena)
{
    const step_id_array storeys = draw_shown_storeys(scene, arena);
    const struct draw_figure *figure = draw_figure_of(scene->drawing, scene->selected);

    if (storeys.count == 1 && (scene->shown || scene->storeys.count > 0))
        return storeys.items[0];
    return figure && projection == DRAW_FROM_ABOVE && step_ids_contain(&storeys, figure->storey)
               ? figure->storey
               : 0;
}

void report_plan(struct report *report, const struct draw_scene *scene,
                 enum draw_projection projection)
{
    enum { USUAL_WIDTH = 100, USUAL_HEIGHT = 38, CAPTION_LINES = 3 };
    struct arena *arena = report->arena;
    const struct net *net = scene->drawing->net;
    const char *mark = draw_symbols(report->is_ascii)->selected;
    const struct draw_camera camera = {.projection = projection,
                                       .storey = storey_to_show(scene, projection, arena)};
    struct draw_cells cells = draw_cells(
        scene, camera, report->width > 0 ? report->width : USUAL_WIDTH,
        report->height > (size_t)3 * CAPTION_LINES ? report->height - CAPTION_LINES : USUAL_HEIGHT,
        report->is_ascii, arena);
    struct buffer caption = {.arena = arena};
    double column = -1;
    double row = -1;

    for (size_t i = 0; i < cells.marks.count; i++)
        ARRAY_PUSH(arena, &cells.labels, cells.marks.items[i]);
    if (draw_find_cell(&cells, scene->selected, arena, &column, &row) &&
        draw_has_cell(&cells, column, row))
        ARRAY_PUSH(arena, &cells.labels,
                   (struct draw_text){(size_t)column, (size_t)row, .text = mark});
    string_array lines = picture_lines(&cells, report->is_ascii, arena);
    buffer_format(&caption, "%s view", draw_projection_names[projection]);
    if (camera.storey)
        buffer_format(&caption, ", %s", net_label(net_node_of(net, camera.storey), arena));
    if (scene->selected)
        buffer_format(&caption, "  %s %s", mark,
                      net_mention(net, scene->selected->record.id, arena));
    if (lines.count > 0)
        ARRAY_PUSH(arena, &lines, text_printable(arena, buffer_text(&caption)));
    if (cells.notice)
        ARRAY_PUSH(arena, &lines, cells.notice);
    report_lines(report, &lines);
}
