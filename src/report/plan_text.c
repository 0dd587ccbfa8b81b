/* A drawn plan as characters. */
#include "report/plan.h"

#include "base/text.h"
#include "net/label.h"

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

const char *report_cell_text(const struct report_cell *cell, bool is_ascii, struct arena *arena)
{
    enum { BRAILLE = 0x2800 };
    struct buffer text = {.arena = arena};

    if (cell->mark >= REPORT_MARK_WARNING)
        return cell->mark == REPORT_MARK_ERROR ? "X" : "!";
    if (cell->mark == REPORT_MARK_EQUIPMENT)
        return report_symbols(is_ascii)->equipment;
    if (cell->dots == 0 || is_ascii)
        return cell->dots == 0 ? " " : ascii_stroke(cell->dots);
    text_add_character(&text, BRAILLE + cell->dots);
    return buffer_text(&text);
}

const char *report_scale_bar(const struct report_canvas *canvas, bool is_ascii, struct arena *arena)
{
    enum { LONGEST_BAR = 14 };
    const double per_cell = canvas->camera.scale * REPORT_DOTS_ACROSS;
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
    buffer_repeat(&bar, report_symbols(is_ascii)->rule,
                  (size_t)lround(steps[step] * decade / per_cell) - 1);
    buffer_format(&bar, "%s %s", is_ascii ? "|" : "┤",
                  ifc_length_text(arena, steps[step] * decade));
    return buffer_text(&bar);
}

static void add_picture(string_array *lines, const struct report_canvas *canvas,
                        const struct net_node *selected, bool is_ascii, struct arena *arena)
{
    double column = -1;
    double row = -1;
    size_t last_drawn = 0;

    (void)report_cell_of(canvas, selected, &column, &row);
    for (size_t y = 0; y < canvas->height; y++) {
        struct buffer line = {.arena = arena};
        size_t drawn = 0;

        for (size_t x = 0; x < canvas->width; x++) {
            const struct report_cell *cell = &canvas->cells[y * canvas->width + x];
            const bool is_selected = (double)x == column && (double)y == row;
            const char *text = cell->is_shown ? report_cell_text(cell, is_ascii, arena) : " ";

            buffer_add_text(&line, is_selected ? report_symbols(is_ascii)->selected : text);
            drawn = is_selected || *text != ' ' ? line.length : drawn;
        }
        buffer_truncate(&line, drawn);
        if (drawn > 0 || lines->count > 0)
            ARRAY_PUSH(arena, lines, buffer_text(&line));
        last_drawn = drawn > 0 ? lines->count : last_drawn;
    }
    lines->count = last_drawn;
}

void report_plan(struct report *report, const struct report_view *view, struct report_camera camera,
                 const struct net_node *selected)
{
    enum { USUAL_WIDTH = 100, USUAL_HEIGHT = 36, CAPTION_LINES = 4 };
    struct arena *arena = report->arena;
    const struct report_symbols *symbols = report_symbols(report->is_ascii);
    const struct report_canvas canvas = report_draw_plan(
        view, camera, report->width > 0 ? report->width : USUAL_WIDTH,
        report->height > (size_t)2 * CAPTION_LINES ? report->height - CAPTION_LINES : USUAL_HEIGHT,
        arena);
    string_array lines = {0};

    add_picture(&lines, &canvas, selected, report->is_ascii, arena);
    if (lines.count > 0)
        ARRAY_PUSH(arena, &lines,
                   arena_format(arena, "%s  %s view  %s equipment  X error  ! warning",
                                report_scale_bar(&canvas, report->is_ascii, arena),
                                report_projection_names[camera.projection], symbols->equipment));
    if (lines.count > 0 && selected)
        ARRAY_PUSH(arena, &lines,
                   arena_format(arena, "%s %s", symbols->selected,
                                net_mention(view->net, selected->record.id, arena)));
    if (canvas.notice)
        ARRAY_PUSH(arena, &lines, canvas.notice);
    report_lines(report, &lines);
}
