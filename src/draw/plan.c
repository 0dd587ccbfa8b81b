#include "draw/plan.h"

#include "base/text.h"
#include "net/locate.h"
#include "net/query.h"
#include "net/systems.h"

struct spot {
    double across;
    double up;
};

struct drawing {
    const struct draw_view *view;
    struct draw_canvas *canvas;
    struct arena *arena;
    struct map colours; /* a system's node index -> its colour */
    bool uses_origins;  /* no port has a position */
    struct draw_cell pen;
};

static bool is_shown(const struct draw_view *view, const struct net_node *node)
{
    return !view->shown || view->shown[node->index];
}

static struct spot project(enum draw_projection projection, struct vector at)
{
    switch (projection) {
    case DRAW_FROM_SOUTH:
        return (struct spot){at.x, at.z};
    case DRAW_FROM_EAST:
        return (struct spot){at.y, at.z};
    case DRAW_ISOMETRIC:
        return (struct spot){(at.x - at.y) * sqrt(3) / 2, (at.x + at.y) / 2 + at.z};
    default:
        return (struct spot){at.x, at.y};
    }
}

/* In dots from the top left corner. */
static struct spot to_dots(const struct draw_canvas *canvas, struct vector at)
{
    const struct draw_camera *camera = &canvas->camera;
    const struct spot spot = project(camera->projection, at);

    return (struct spot){(double)(canvas->width * DRAW_DOTS_ACROSS) / 2 +
                             (spot.across - camera->across) / camera->scale,
                         (double)(canvas->height * DRAW_DOTS_DOWN) / 2 -
                             (spot.up - camera->up) / camera->scale};
}

static bool has_placed_port(const struct net_node *element)
{
    for (size_t i = 0; i < element->ports.count; i++) {
        if (element->ports.items[i]->has_position)
            return true;
    }
    return false;
}

struct bounds {
    struct spot low;
    struct spot high;
};

static void widen(struct bounds *bounds, struct spot spot)
{
    bounds->low =
        (struct spot){fmin(bounds->low.across, spot.across), fmin(bounds->low.up, spot.up)};
    bounds->high =
        (struct spot){fmax(bounds->high.across, spot.across), fmax(bounds->high.up, spot.up)};
}

/*
 * Centres and scales the picture on the ports. The elements' origins are used only if no port has a
 * position: in a model in map coordinates, one origin at zero would shrink the rest to a dot.
 */
static void fit(const struct drawing *drawing, const net_nodes *elements)
{
    struct draw_camera *camera = &drawing->canvas->camera;
    struct bounds bounds = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

    for (int by_origin = 0; by_origin < 2 && bounds.low.up > bounds.high.up; by_origin++) {
        for (size_t i = 0; i < elements->count; i++) {
            const struct net_node *element = elements->items[i];
            const net_nodes points =
                by_origin ? (net_nodes){&elements->items[i], 1, 0} : element->ports;

            for (size_t j = 0; is_shown(drawing->view, element) && j < points.count; j++) {
                if (points.items[j]->has_position)
                    widen(&bounds, project(camera->projection, points.items[j]->position));
            }
        }
    }
    if (bounds.low.up > bounds.high.up)
        bounds = (struct bounds){{0, 0}, {0, 0}};
    camera->across = (bounds.low.across + bounds.high.across) / 2;
    camera->up = (bounds.low.up + bounds.high.up) / 2;
    camera->scale = 1.08 * fmax((bounds.high.across - bounds.low.across) /
                                    (double)(drawing->canvas->width * DRAW_DOTS_ACROSS),
                                (bounds.high.up - bounds.low.up) /
                                    (double)(drawing->canvas->height * DRAW_DOTS_DOWN));
    camera->scale = camera->scale > 1e-6 ? camera->scale : 0.01;
}

static void plot(const struct drawing *drawing, struct spot dot, enum draw_mark mark)
{
    /* Braille numbers its dots down the left side, down the right, and then the bottom row. */
    static const uint8_t bits[DRAW_DOTS_DOWN][DRAW_DOTS_ACROSS] = {
        {1, 8}, {2, 16}, {4, 32}, {64, 128}};
    const struct draw_canvas *canvas = drawing->canvas;

    if (!(dot.across >= 0 && dot.up >= 0 &&
          dot.across < (double)(canvas->width * DRAW_DOTS_ACROSS) &&
          dot.up < (double)(canvas->height * DRAW_DOTS_DOWN)))
        return;
    const size_t x = (size_t)dot.across;
    const size_t y = (size_t)dot.up;
    struct draw_cell *cell =
        &canvas->cells[y / DRAW_DOTS_DOWN * canvas->width + x / DRAW_DOTS_ACROSS];
    const uint8_t dots = cell->dots | bits[y % DRAW_DOTS_DOWN][x % DRAW_DOTS_ACROSS];

    if (drawing->pen.is_shown != cell->is_shown ? drawing->pen.is_shown : mark >= cell->mark) {
        *cell = drawing->pen;
        cell->mark = (uint8_t)mark;
    }
    cell->dots = dots;
}

/*
 * `part` is a stretch of a line, as fractions of its length. This narrows it to where one
 * coordinate, which runs from `from` to `to`, lies between 0 and `limit`.
 */
static void clip(double from, double to, double limit, double part[2])
{
    if (from == to) {
        part[1] = from < 0 || from > limit ? -1 : part[1];
        return;
    }
    const double enters = -from / (to - from);
    const double leaves = (limit - from) / (to - from);
    part[0] = fmax(part[0], fmin(enters, leaves));
    part[1] = fmin(part[1], fmax(enters, leaves));
}

static void draw_line(const struct drawing *drawing, struct vector start, struct vector end)
{
    const struct spot from = to_dots(drawing->canvas, start);
    const struct spot to = to_dots(drawing->canvas, end);
    const double span = fmax(fabs(to.across - from.across), fabs(to.up - from.up));
    double part[2] = {0, 1};

    if (span < 1 || !isfinite(span)) {
        plot(drawing, from, DRAW_NO_MARK);
        plot(drawing, to, DRAW_NO_MARK);
        return;
    }
    clip(from.across, to.across, (double)(drawing->canvas->width * DRAW_DOTS_ACROSS), part);
    clip(from.up, to.up, (double)(drawing->canvas->height * DRAW_DOTS_DOWN), part);
    const size_t steps =
        part[0] <= part[1] ? (size_t)fmin(span * (part[1] - part[0]), UINT16_MAX) + 1 : 0;
    for (size_t i = 0; steps > 0 && i <= steps; i++) {
        const double at = part[0] + (part[1] - part[0]) * (double)i / (double)steps;

        plot(drawing,
             (struct spot){from.across + (to.across - from.across) * at,
                           from.up + (to.up - from.up) * at},
             DRAW_NO_MARK);
    }
}

static uint8_t colour_of(struct drawing *drawing, const struct net_node *element,
                         net_nodes *systems)
{
    systems->count = 0;
    net_add_assigned_systems(element, drawing->arena, systems);
    if (systems->count == 0)
        return 0;
    const size_t known = drawing->colours.count;
    union map_value *colour = map_slot(drawing->arena, &drawing->colours, systems->items[0]->index);
    if (colour && colour->number == 0) {
        colour->number = known % DRAW_COLOURS + 1;
        if (known < DRAW_COLOURS)
            ARRAY_PUSH(drawing->arena, &drawing->canvas->systems, systems->items[0]);
    }
    return colour ? (uint8_t)colour->number : 0;
}

static enum draw_mark mark_of(const struct drawing *drawing, const struct net_node *node)
{
    static const enum draw_mark marks[] = {DRAW_MARK_ERROR, DRAW_MARK_WARNING, DRAW_NO_MARK,
                                           DRAW_NO_MARK};

    return drawing->pen.is_shown ? marks[check_worst(drawing->view->issues, node)] : DRAW_NO_MARK;
}

static void draw_element(const struct drawing *drawing, const struct net_node *element,
                         struct vector middle)
{
    enum draw_mark mark = mark_of(drawing, element);

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const struct vector at = port->has_position ? port->position : middle;
        struct vector far;

        draw_line(drawing, middle, at);
        /* Where connected ports are apart, each element draws its half of the gap. */
        if (port->partner && (port->partner->has_position || drawing->uses_origins) &&
            net_locate(port->partner, &far))
            draw_line(drawing, at, vector_scale(vector_add(at, far), 0.5));
        plot(drawing, to_dots(drawing->canvas, at), mark_of(drawing, port));
        mark = mark_of(drawing, port) >= mark ? DRAW_NO_MARK : mark;
    }
    /* A hundred segments with no ports would bury the picture under their warnings. */
    if (element->is_run && element->ports.count == 0)
        mark = DRAW_NO_MARK;
    plot(drawing, to_dots(drawing->canvas, middle),
         mark == DRAW_NO_MARK && !element->is_run ? DRAW_MARK_EQUIPMENT : mark);
}

struct draw_canvas draw_plan(const struct draw_view *view, struct draw_camera camera, size_t width,
                             size_t height, struct arena *arena)
{
    struct draw_canvas canvas = {.width = width,
                                 .height = height,
                                 .cells = ARENA_NEW(arena, struct draw_cell, width * height),
                                 .camera = camera};
    struct drawing drawing = {
        .view = view, .canvas = &canvas, .arena = arena, .uses_origins = true};
    net_nodes elements = net_all(view->net, NET_ELEMENT, arena);
    net_nodes systems = {0};
    size_t kept = 0;
    size_t unplaced = 0;

    if (!canvas.cells || width * height == 0)
        return (struct draw_canvas){.camera = camera};
    for (size_t i = 0; i < elements.count; i++) {
        drawing.uses_origins = drawing.uses_origins && !has_placed_port(elements.items[i]);
        if (!camera.storey || net_storey_of(elements.items[i]) == camera.storey)
            elements.items[kept++] = elements.items[i];
    }
    elements.count = kept;
    if (camera.scale <= 0)
        fit(&drawing, &elements);
    for (size_t i = 0; i < elements.count; i++) {
        const struct net_node *element = elements.items[i];
        struct vector middle;

        drawing.pen = (struct draw_cell){.node = element,
                                         .colour = colour_of(&drawing, element, &systems),
                                         .is_shown = is_shown(view, element)};
        if (net_locate(element, &middle))
            draw_element(&drawing, element, middle);
        else
            unplaced++;
    }
    canvas.drawn = elements.count - unplaced;
    if (drawing.uses_origins)
        canvas.notice =
            unplaced == elements.count
                ? "The ports have no positions, so there is no plan to draw; use the schematic."
                : "The ports have no positions; this joins the elements' origins instead.";
    else if (unplaced > 0)
        canvas.notice =
            arena_format(arena, "Not drawn, for want of a position: %zu of %zu elements.", unplaced,
                         elements.count);
    return canvas;
}

bool draw_cell_of(const struct draw_canvas *canvas, const struct net_node *node, double *column,
                  double *row)
{
    struct vector at;

    if (!node || !canvas->cells || !net_locate(node, &at))
        return false;
    const struct spot dot = to_dots(canvas, at);
    *column = floor(dot.across / DRAW_DOTS_ACROSS);
    *row = floor(dot.up / DRAW_DOTS_DOWN);
    return true;
}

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
