#include "report/diagrams.h"

#include "net/label.h"

static void add_picture(string_array *lines, const struct draw_canvas *canvas,
                        const struct net_node *selected, bool is_ascii, struct arena *arena)
{
    double column = -1;
    double row = -1;
    size_t last_drawn = 0;

    (void)draw_cell_of(canvas, selected, &column, &row);
    for (size_t y = 0; y < canvas->height; y++) {
        struct buffer line = {.arena = arena};
        size_t drawn = 0;

        for (size_t x = 0; x < canvas->width; x++) {
            const struct draw_cell *cell = &canvas->cells[y * canvas->width + x];
            const bool is_selected = (double)x == column && (double)y == row;
            const char *text = cell->is_shown ? draw_cell_text(cell, is_ascii, arena) : " ";

            buffer_add_text(&line, is_selected ? draw_symbols(is_ascii)->selected : text);
            drawn = is_selected || *text != ' ' ? line.length : drawn;
        }
        buffer_truncate(&line, drawn);
        if (drawn > 0 || lines->count > 0)
            ARRAY_PUSH(arena, lines, buffer_text(&line));
        last_drawn = drawn > 0 ? lines->count : last_drawn;
    }
    lines->count = last_drawn;
}

void report_plan(struct report *report, const struct report_view *view, struct draw_camera camera,
                 const struct net_node *selected)
{
    enum { USUAL_WIDTH = 100, USUAL_HEIGHT = 36, CAPTION_LINES = 4 };
    struct arena *arena = report->arena;
    const struct draw_symbols *symbols = draw_symbols(report->is_ascii);
    const struct draw_canvas canvas = draw_plan(
        &(struct draw_view){view->net, view->issues, view->passes}, camera,
        report->width > 0 ? report->width : USUAL_WIDTH,
        report->height > (size_t)2 * CAPTION_LINES ? report->height - CAPTION_LINES : USUAL_HEIGHT,
        arena);
    string_array lines = {0};

    add_picture(&lines, &canvas, selected, report->is_ascii, arena);
    if (lines.count > 0)
        ARRAY_PUSH(arena, &lines,
                   arena_format(arena, "%s  %s view  %s equipment  X error  ! warning",
                                draw_scale_bar(&canvas, report->is_ascii, arena),
                                draw_projection_names[camera.projection], symbols->equipment));
    if (lines.count > 0 && selected)
        ARRAY_PUSH(arena, &lines,
                   arena_format(arena, "%s %s", symbols->selected,
                                net_mention(view->net, selected->record.id, arena)));
    if (canvas.notice)
        ARRAY_PUSH(arena, &lines, canvas.notice);
    report_lines(report, &lines);
}

void report_schematic(struct report *report, const struct net *net,
                      const struct check_result *issues, const struct net_node *element)
{
    const draw_schematic_rows rows =
        draw_schematic(net, issues, element, NULL, report->is_ascii, report->arena);
    string_array lines = {0};

    for (size_t i = 0; i < rows.count; i++)
        ARRAY_PUSH(report->arena, &lines,
                   arena_format(report->arena, "%s%s", rows.items[i].prefix,
                                draw_schematic_text(net, &rows.items[i], report->width,
                                                    report->is_ascii, report->arena)));
    report_lines(report, &lines);
}
