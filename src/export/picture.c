#include "export/picture.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/text.h"
#include "ifc/amount.h"

#include "draw/outline.h"
#include "export/names.h"
#include "export/text.h"

#include "measure/shapes.h"

enum { BYTES_IN_STROKE = 100, DECIMALS = 2 };

static const double pixels_in_a_dot = (double)EXPORT_CELL_WIDTH / DRAW_DOTS_ACROSS;

/* Dark on a white halo. */
static const char lettering[] =
    "fill=\"#1c2530\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\"";

struct pen {
    struct buffer *svg;
    const struct draw_drawing *drawing;
    const struct export_plan *plan;
    struct arena scratch;
    bool is_detailed;     /* elements get outlines and tooltips */
    size_t end_of_detail; /* the length of `svg` at which outlines stop, however few elements */
    double grain;         /* in dots: of strokes that are the same to within this, one is drawn */
    struct map drawn;     /* the hashes of those strokes */
    struct arena *arena;
};

static void add_point(struct buffer *svg, const char *before, struct vector dot,
                      struct arena *scratch)
{
    buffer_format(svg, "%s%s %s", before, number_text(scratch, dot.x * pixels_in_a_dot, DECIMALS),
                  number_text(scratch, dot.y * pixels_in_a_dot, DECIMALS));
}

void export_add_translation(struct buffer *svg, const struct export_plan *plan, struct vector point)
{
    add_point(svg, " transform=\"translate(", draw_to_dots(&plan->cells.grid.viewport, point),
              svg->arena);
    buffer_add_text(svg, ")\"");
}

static void add_shape(struct buffer *svg, enum draw_sign sign, const char *attributes)
{
    static const char riser[] = " fill=\"#fff\" stroke=\"currentColor\" stroke-width=\"1.2\"";
    static const struct {
        const char *path;
        const char *paint;
    } shapes[DRAW_SIGN_COUNT] = {
        [DRAW_NO_SIGN] = {"", ""},
        [DRAW_SIGN_SEAM] = {"M0-5l5 5l-5 5l-5-5zM0-5v10", " fill=\"#fff\" stroke=\"#1c2530\""},
        [DRAW_SIGN_DOWN] = {"M-6.5 0a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M0-4v8m-3-3l3 3l3-3",
                            riser},
        [DRAW_SIGN_UP] = {"M-6.5 0a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M0 4v-8m-3 3l3-3l3 3",
                          riser},
        [DRAW_SIGN_THROUGH] = {"M-6.5 0a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M0-4.5v9m-2.5-2.5l2.5 "
                               "2.5l2.5-2.5m-5-4l2.5-2.5l2.5 2.5",
                               riser},
        [DRAW_SIGN_OTHER] = {"M-3-3h6v6h-6z", " fill=\"#fff\" stroke=\"currentColor\""},
        [DRAW_SIGN_CONTROL] = {"M-5-4v8l10-8v8z", ""},
        [DRAW_SIGN_TERMINAL] = {"M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", ""},
        [DRAW_SIGN_MOVER] = {"M-5-6v12l11-6z", ""},
        [DRAW_SIGN_PLANT] = {"M-6-6h12v12h-12z", ""},
        [DRAW_SIGN_WARNING] = {"M0-8l7.5 13h-15zM0-3v4m0 1.2v1.4",
                               " fill=\"#ffc233\" stroke=\"#5c3b00\""},
        [DRAW_SIGN_ERROR] = {"M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0M-3-3l6 6m0-6l-6 6",
                             " fill=\"#d0021b\" stroke-width=\"1.6\" stroke=\"#fff\""},
    };

    buffer_format(svg, "<path %sd=\"%s\"%s/>", attributes, shapes[sign].path, shapes[sign].paint);
}

void export_add_sign(struct buffer *svg, enum draw_sign sign)
{
    add_shape(svg, sign, "class=\"mark\" ");
}

/* False for a stroke that would be hidden by one drawn before. `kind` tells the sorts apart. */
static bool is_new(struct pen *pen, struct vector from, struct vector to, int kind)
{
    const long key[] = {lround(from.x / pen->grain), lround(from.y / pen->grain),
                        lround(to.x / pen->grain), lround(to.y / pen->grain), kind};

    return map_add(pen->arena, &pen->drawn, map_hash((const char *)key, sizeof key));
}

/* Appends one path of the figures' lines, or of their gaps. */
static void add_lines(struct pen *pen, const draw_figure_list *figures, bool wants_gaps,
                      const char *attributes)
{
    const struct draw_viewport *viewport = &pen->plan->cells.grid.viewport;
    const size_t start = pen->svg->length;

    buffer_format(pen->svg, "<path fill=\"none\" %s d=\"", attributes);
    const size_t empty = pen->svg->length;
    for (size_t i = 0; i < figures->count; i++) {
        const struct draw_figure *figure = figures->items[i];

        for (size_t j = 0; j < figure->line_count; j++) {
            const struct draw_line *line = &pen->drawing->lines.items[figure->first_line + j];
            struct vector from = draw_to_dots(viewport, line->from);
            struct vector to = draw_to_dots(viewport, line->to);

            if (line->is_gap == wants_gaps && draw_clip(viewport, &from, &to) &&
                is_new(pen, from, to, figure->element ? -1 : -2)) {
                add_point(pen->svg, "M", from, &pen->scratch);
                add_point(pen->svg, " ", to, &pen->scratch);
            }
        }
        arena_recycle(&pen->scratch, pen->arena);
    }
    if (pen->svg->length == empty)
        buffer_truncate(pen->svg, start);
    else
        buffer_add_text(pen->svg, "\"/>\n");
}

/* What a viewer shows while the pointer rests on an element. */
static void add_tooltip(struct pen *pen, const struct draw_figure *figure)
{
    if (pen->is_detailed)
        buffer_format(pen->svg, "<title>%s</title>",
                      export_xml(&pen->scratch, export_mention(figure->element, &pen->scratch)));
}

static void add_polygon(struct pen *pen, const shape_points *corners)
{
    for (size_t i = 0; i < corners->count; i++)
        add_point(pen->svg, i == 0 ? "M" : " ", corners->items[i], &pen->scratch);
    buffer_add_text(pen->svg, "z");
}

static void add_bodies(struct pen *pen, const draw_figure_list *figures)
{
    buffer_add_text(pen->svg,
                    "<g class=\"bodies\" fill=\"currentColor\" fill-opacity=\".13\" "
                    "stroke=\"currentColor\" stroke-opacity=\".55\" stroke-width=\".6\">\n");
    for (size_t i = 0;
         i < figures->count && pen->svg->length < pen->end_of_detail && !interrupt_pending(); i++) {
        const draw_outlines outlines = draw_outlines_of(
            figures->items[i]->element, &pen->plan->cells.grid.viewport, &pen->scratch);

        if (outlines.count > 0) {
            buffer_add_text(pen->svg, "<path d=\"");
            for (size_t j = 0; j < outlines.count; j++)
                add_polygon(pen, &outlines.items[j]);
            buffer_add_text(pen->svg, "\">");
            add_tooltip(pen, figures->items[i]);
            buffer_add_text(pen->svg, "</path>\n");
        }
        arena_recycle(&pen->scratch, pen->arena);
    }
    buffer_add_text(pen->svg, "</g>\n");
}

static bool is_on_plan(const struct export_plan *plan, struct vector point)
{
    return draw_may_see(&plan->cells.grid.viewport, point, 0);
}

static void begin_colour(struct buffer *svg, enum draw_colour colour)
{
    buffer_format(svg, "<g class=\"c%u\" color=\"#%06x\" fill=\"currentColor\">\n", colour,
                  draw_colour_values[colour]);
}

static void begin_spot(struct pen *pen, struct vector point)
{
    add_point(pen->svg, "<g transform=\"translate(",
              draw_to_dots(&pen->plan->cells.grid.viewport, point), &pen->scratch);
    buffer_add_text(pen->svg, ")\">");
}

static void add_equipment(struct pen *pen, const draw_figure_list *figures)
{
    for (size_t i = 0; i < figures->count; i++) {
        const struct draw_figure *figure = figures->items[i];
        /* Signs are large, and so can be thinned out more than lines. */
        const struct vector coarse =
            vector_scale(draw_to_dots(&pen->plan->cells.grid.viewport, figure->middle), 0.25);

        if (figure->sign == DRAW_NO_SIGN || !is_on_plan(pen->plan, figure->middle) ||
            !is_new(pen, coarse, coarse, figure->sign))
            continue;
        begin_spot(pen, figure->middle);
        add_tooltip(pen, figure);
        export_add_sign(pen->svg, figure->sign);
        buffer_add_text(pen->svg, "</g>\n");
        arena_recycle(&pen->scratch, pen->arena);
    }
}

/* It steps aside within the class "mark", so that the step keeps its size as the page zooms. */
static void add_mark(struct pen *pen, const struct draw_text *mark)
{
    begin_spot(pen, mark->at);
    add_tooltip(pen, mark->figure);
    buffer_format(pen->svg,
                  "<g class=\"mark c%u\" color=\"#%06x\"><g transform=\"translate(%ld %ld)\">",
                  mark->colour, draw_colour_values[mark->colour], mark->across * EXPORT_CELL_WIDTH,
                  mark->down * EXPORT_CELL_HEIGHT);
    add_shape(pen->svg, mark->sign, "");
    if (mark->count > 1)
        buffer_format(pen->svg,
                      "<text class=\"labels\" x=\"7.5\" y=\"4\" font-weight=\"bold\" %s>%zu</text>",
                      lettering, mark->count);
    buffer_add_text(pen->svg, "</g></g></g>\n");
}

static void add_marks(struct pen *pen, const draw_texts *marks, bool wants_faults)
{
    buffer_format(pen->svg, "<g class=\"%s\">\n", wants_faults ? "faults" : "ways");
    for (size_t i = marks->count; i > 0; i--) {
        if ((marks->items[i - 1].sign >= DRAW_SIGN_WARNING) == wants_faults)
            add_mark(pen, &marks->items[i - 1]);
        arena_recycle(&pen->scratch, pen->arena);
    }
    buffer_add_text(pen->svg, "</g>\n");
}

/* A label hangs from its figure by its nearer end, since the font's letters are not cells. */
static void add_label(struct pen *pen, const struct draw_text *label)
{
    const long width = (long)text_width(label->text);
    const char *anchor = label->across > 0 ? "start" : "middle";
    const char *look = "class=\"mark\"";
    long across = label->across > 0 ? (label->across - 1) * EXPORT_CELL_WIDTH - 2 : 0;

    if (label->across + width <= 0) {
        anchor = "end";
        across = (label->across + width) * EXPORT_CELL_WIDTH + 2;
    }
    if (!label->figure->element)
        look = "class=\"mark room\" fill=\"#77818c\" font-style=\"italic\"";
    else if (label->figure->sign == DRAW_NO_SIGN)
        look = "class=\"mark\" font-size=\"9.5\"";
    begin_spot(pen, label->at);
    buffer_format(pen->svg, "<text %s x=\"%ld\" y=\"%ld\" text-anchor=\"%s\">%s</text></g>\n", look,
                  across, label->down * EXPORT_CELL_HEIGHT + 4, anchor,
                  export_xml_name(&pen->scratch, label->text));
}

static void add_texts(struct pen *pen, const struct draw_cells *cells)
{
    buffer_format(pen->svg, "<g class=\"labels\" %s>\n", lettering);
    for (size_t i = 0; i < cells->labels.count; i++)
        add_label(pen, &cells->labels.items[i]);
    buffer_add_text(pen->svg, "</g>\n");
    add_marks(pen, &cells->marks, false);
    add_marks(pen, &cells->marks, true);
}

/* Labels and marks as they fall on a picture that is twice and four times as large. */
static void add_tiers(struct pen *pen, const struct draw_scene *scene)
{
    enum { LAST_TIER = 4, BEYOND = 1000 };

    for (unsigned zoom = 1; zoom <= LAST_TIER; zoom *= 2) {
        struct draw_viewport viewport = pen->plan->cells.grid.viewport;
        struct arena arena = {0};

        viewport.camera.scale /= zoom;
        viewport.width *= zoom;
        viewport.height *= zoom;
        const struct draw_cells cells =
            zoom == 1 ? pen->plan->cells : draw_picture(scene, &viewport, true, false, &arena);
        buffer_format(pen->svg, "<g class=\"tier\" data-from=\"%u\" data-to=\"%u\"%s>\n", zoom,
                      zoom == LAST_TIER ? BEYOND : 2 * zoom, zoom == 1 ? "" : " display=\"none\"");
        add_texts(pen, &cells);
        buffer_add_text(pen->svg, "</g>\n");
        arena_finish(&arena, pen->arena);
    }
}

static void add_scale_bar(struct pen *pen)
{
    enum { LONGEST_BAR = 160, LEFT = 12 };
    const double per_pixel = pen->plan->cells.grid.viewport.camera.scale / pixels_in_a_dot;
    const double length = draw_round_length(LONGEST_BAR * per_pixel);
    const char *pixels = number_text(&pen->scratch, length / per_pixel, DECIMALS);
    const size_t y = pen->plan->height - 10;

    buffer_format(pen->svg,
                  "<path class=\"scale\" stroke-width=\"1\" d=\"M%d %zum0-5v5h%sv-5\" "
                  "fill=\"none\" stroke=\"#1c2530\"/>"
                  "<text x=\"%ld\" y=\"%zu\">%s</text>\n",
                  LEFT, y, pixels, lround(LEFT + length / per_pixel) + 6, y + 1,
                  ifc_length_text(&pen->scratch, length));
}

/* The finest grain at which the figures' lines are few enough. */
static void choose_grain(struct pen *pen, const draw_figure_list *figures)
{
    const struct draw_viewport *viewport = &pen->plan->cells.grid.viewport;

    pen->grain = 0.002;
    for (;;) {
        struct pen trial = {.grain = pen->grain, .arena = &pen->scratch};
        size_t strokes = 0;

        for (size_t i = 0; i < figures->count && strokes <= pen->plan->most_strokes; i++) {
            const struct draw_figure *figure = figures->items[i];
            const struct vector dot = vector_scale(draw_to_dots(viewport, figure->middle), 0.25);

            for (size_t j = 0; j < figure->line_count; j++) {
                const struct draw_line *line = &pen->drawing->lines.items[figure->first_line + j];
                struct vector from = draw_to_dots(viewport, line->from);
                struct vector to = draw_to_dots(viewport, line->to);

                strokes += draw_clip(viewport, &from, &to) && is_new(&trial, from, to, -1);
            }
            if (figure->sign != DRAW_NO_SIGN && is_on_plan(pen->plan, figure->middle) &&
                is_new(&trial, dot, dot, 0))
                strokes += 2;
        }
        arena_recycle(&pen->scratch, pen->arena);
        if (strokes <= pen->plan->most_strokes || pen->grain > viewport->width)
            return;
        pen->grain *= 3;
    }
}

void export_add_plan(struct buffer *svg, const struct draw_scene *scene,
                     const struct export_plan *plan, bool can_zoom)
{
    struct arena arena = {0};
    struct pen pen = {.svg = svg, .drawing = scene->drawing, .plan = plan, .arena = &arena};
    draw_figure_list all = {0};
    draw_figure_list rooms = {0};
    draw_figure_list by_colour[DRAW_COLOUR_COUNT] = {{0}};
    step_id_array ids = {0};

    for (size_t i = 0; i < scene->drawing->figures.count; i++) {
        const struct draw_figure *figure = &scene->drawing->figures.items[i];

        if (!draw_is_in_view(&plan->cells.grid.viewport, figure) ||
            (figure->element && !draw_shows(scene, figure)))
            continue;
        ARRAY_PUSH(&arena, &all, figure);
        ARRAY_PUSH(&arena,
                   figure->element ? &by_colour[draw_colour_of(pen.drawing, figure)] : &rooms,
                   figure);
        if (figure->element)
            ARRAY_PUSH(&arena, &ids, figure->element->record.id);
    }
    pen.is_detailed = all.count * EXPORT_STROKES_FOR_DETAIL <= plan->most_strokes;
    pen.end_of_detail = svg->length + plan->most_strokes * BYTES_IN_STROKE;
    if (pen.is_detailed)
        measure_read_shapes(pen.drawing->net, &ids, &arena);
    choose_grain(&pen, &all);
    buffer_add_text(svg,
                    "<g stroke-linecap=\"round\" stroke-linejoin=\"round\" font-size=\"11.5\">\n");
    add_lines(&pen, &rooms, false, "class=\"walls\" stroke=\"#aab2bb\"");
    for (enum draw_colour colour = 0; colour < DRAW_COLOUR_COUNT; colour++) {
        if (by_colour[colour].count == 0)
            continue;
        begin_colour(svg, colour);
        if (pen.is_detailed)
            add_bodies(&pen, &by_colour[colour]);
        add_lines(&pen, &by_colour[colour], false,
                  "class=\"runs\" stroke=\"currentColor\" stroke-width=\"1.6\"");
        add_lines(&pen, &by_colour[colour], true,
                  "class=\"gaps\" stroke=\"currentColor\" stroke-dasharray=\"3 4\"");
        buffer_add_text(svg, "</g>\n");
    }
    if (can_zoom && pen.is_detailed)
        add_tiers(&pen, scene);
    else
        add_texts(&pen, &plan->cells);
    for (enum draw_colour colour = 0; colour < DRAW_COLOUR_COUNT; colour++) {
        if (by_colour[colour].count == 0)
            continue;
        begin_colour(svg, colour);
        add_equipment(&pen, &by_colour[colour]);
        buffer_add_text(svg, "</g>\n");
    }
    buffer_format(svg, "<g class=\"labels\" %s>\n", lettering);
    add_scale_bar(&pen);
    buffer_add_text(svg, "</g>\n</g>\n");
    arena_finish(&pen.scratch, &arena);
    arena_finish(&arena, svg->arena);
}
