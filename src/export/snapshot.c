#include "export/snapshot.h"

#include "base/text.h"
#include "draw/cells.h"
#include "draw/position.h"
#include "export/lettering.h"
#include "export/names.h"
#include "export/text.h"
#include "ifc/amount.h"
#include "net/query.h"
#include "net/seams.h"

enum {
    PIXELS_IN_A_DOT = EXPORT_LETTER_WIDTH / DRAW_DOTS_ACROSS,
    MOST_SOLIDS = 1500, /* with more elements in view, all are drawn as lines */
    MOST_POINTED_AT = 4,
    MOST_LABELS = 8,
    PAPER = 0xFFFFFF,
    INK = 0x1C2530,
    PALE_INK = 0x66707C,
    RING = 0xE00030,
    FIRST = 0xFF9020,
    SECOND = 0x3C9BFF,
};

struct snapshot {
    struct export_raster *raster;
    const struct draw_drawing *drawing;
    struct draw_viewport viewport;
    struct arena *arena;
};

struct export_focus export_focus_of(const struct net *net, const struct export_topic *topic,
                                    struct arena *arena)
{
    /* In metres. Enough to know the place by, while a small pipe is still some pixels wide. */
    static const double around_pipes = 0.9;
    static const double around_ducts = 1.5;
    struct shape_box box;

    if (!export_topic_box(topic, arena, &box))
        return (struct export_focus){0};
    struct export_focus focus = {true, shape_box_middle(&box),
                                 0.55 * vector_distance(box.low, box.high)};
    for (size_t i = 0; i < topic->nodes.count && i < MOST_POINTED_AT; i++) {
        const struct net_node *node = topic->nodes.items[i];
        const struct net_node *element = net_element_of(node);
        const struct shape *shape =
            node->category == NET_ELEMENT ? measure_shape_of(net, node->record.id, arena) : NULL;

        focus.radius = fmax(focus.radius, element && element->kind == IFC_KIND_PIPE ? around_pipes
                                                                                    : around_ducts);
        if (shape)
            focus.radius =
                fmax(focus.radius, 0.6 * vector_distance(shape->box.low, shape->box.high));
    }
    return focus;
}

static struct vector in_pixels(struct vector dot)
{
    return vector_scale(dot, PIXELS_IN_A_DOT);
}

static struct vector pixel_of(const struct snapshot *snapshot, struct vector point)
{
    return in_pixels(draw_to_dots(&snapshot->viewport, point));
}

/* The colour, most of the way to a light grey. */
static uint32_t faded(uint32_t colour)
{
    return (colour >> 2 & 0x3F3F3F) + 0xB8B8B8;
}

/* False where the element has no faces to paint. */
static bool paint_solid(const struct snapshot *snapshot, const struct draw_figure *figure,
                        struct vector middle, uint32_t colour, struct arena *arena)
{
    const struct shape *shape =
        measure_shape_of(snapshot->drawing->net, figure->element->record.id, arena);
    struct shape_mesh mesh = shape ? shape_mesh_of(shape, arena) : (struct shape_mesh){0};
    const double level = draw_to_dots(&snapshot->viewport, middle).z;

    for (size_t i = 0; i < mesh.points.count; i++) {
        struct vector dot = draw_to_dots(&snapshot->viewport, mesh.points.items[i]);

        dot.z = (dot.z - level) / snapshot->viewport.camera.scale;
        mesh.points.items[i] = in_pixels(dot);
    }
    export_raster_solid(snapshot->raster, &mesh, colour, arena);
    return mesh.loops.count > 0;
}

static void paint_line(const struct snapshot *snapshot, const struct draw_line *line, double width,
                       uint32_t colour)
{
    struct vector from = draw_to_dots(&snapshot->viewport, line->from);
    struct vector to = draw_to_dots(&snapshot->viewport, line->to);

    if (!draw_clip(&snapshot->viewport, &from, &to))
        return;
    from = in_pixels(from);
    const struct vector along = vector_subtract(in_pixels(to), from);
    if (!line->is_gap) {
        export_raster_line(snapshot->raster, from, in_pixels(to), width, colour);
        return;
    }
    const size_t dashes = (size_t)(hypot(along.x, along.y) / 9) + 1;
    for (size_t i = 0; i < dashes; i++) {
        const struct vector dash = vector_scale(along, 1 / (double)dashes);
        const struct vector start = vector_add(from, vector_scale(dash, (double)i));

        export_raster_line(snapshot->raster, start, vector_add(start, vector_scale(dash, 0.5)), 1.2,
                           colour);
    }
}

/* One layer, in the colour `strong`; where that is 0, each figure in its own colour, faded. */
static void paint_figures(const struct snapshot *snapshot, const draw_figure_list *figures,
                          struct vector middle, uint32_t strong)
{
    const bool is_subject = strong != 0;
    const struct draw_drawing *drawing = snapshot->drawing;
    struct arena scratch = {0};

    for (size_t i = 0; i < figures->count; i++) {
        const struct draw_figure *figure = figures->items[i];
        const uint32_t own = draw_colour_values[draw_colour_of(drawing, figure)];
        const bool is_solid =
            figures->count <= MOST_SOLIDS &&
            paint_solid(snapshot, figure, middle, is_subject ? strong : faded(own), &scratch);
        /* From afar a pipe is thinner than a pixel, and needs its line to be seen. */
        const bool is_far = snapshot->viewport.camera.scale / PIXELS_IN_A_DOT > 0.012;
        const uint32_t ink = is_subject ? strong : faded(own) - 0x303030;

        for (size_t j = 0; j < figure->line_count; j++) {
            const struct draw_line *line = &drawing->lines.items[figure->first_line + j];

            if (!is_solid || line->is_gap || (is_far && figure->element->is_run))
                paint_line(snapshot, line, (is_far ? 1.2 : 3) * (is_subject ? 2 : 1), ink);
        }
        if (!is_solid && figure->sign != DRAW_NO_SIGN)
            paint_line(snapshot, &(struct draw_line){figure->middle, figure->middle, false},
                       is_far ? 5 : 13, ink);
        arena_recycle(&scratch, snapshot->arena);
    }
    export_raster_end_layer(snapshot->raster);
    arena_finish(&scratch, snapshot->arena);
}

/* How much it can hide: half the surface of the box around its shape. */
static double bulk_of(const struct snapshot *snapshot, const struct draw_figure *figure)
{
    const struct shape *shape =
        measure_shape_of(snapshot->drawing->net, figure->element->record.id, snapshot->arena);
    const struct vector size =
        shape ? vector_subtract(shape->box.high, shape->box.low) : (struct vector){0, 0, 0};

    return size.x * size.y + size.y * size.z + size.z * size.x;
}

/* Of two, the first is orange and the second blue, and the smaller is painted over the larger. */
static void paint_subjects(const struct snapshot *snapshot, const draw_figure_list *subjects,
                           struct vector middle)
{
    static const uint32_t colours[] = {FIRST, SECOND};

    if (subjects->count != COUNT_OF(colours)) {
        paint_figures(snapshot, subjects, middle, FIRST);
        return;
    }
    const size_t larger =
        bulk_of(snapshot, subjects->items[1]) > bulk_of(snapshot, subjects->items[0]);
    paint_figures(snapshot, &(draw_figure_list){&subjects->items[larger], 1, 0}, middle,
                  colours[larger]);
    paint_figures(snapshot, &(draw_figure_list){&subjects->items[1 - larger], 1, 0}, middle,
                  colours[1 - larger]);
}

static void write_labels(const struct snapshot *snapshot, const draw_figure_list *neighbours)
{
    /* A drawing of the neighbours alone, so that placing the labels looks at no others. */
    struct draw_drawing part = *snapshot->drawing;
    const struct draw_scene scene = {.drawing = &part, .hides_marks = true};

    part.figures.items = ARENA_NEW(snapshot->arena, struct draw_figure, neighbours->count + 1);
    part.figures.count = part.figures.items ? neighbours->count : 0;
    for (size_t i = 0; i < part.figures.count; i++)
        part.figures.items[i] = *neighbours->items[i];
    const struct draw_cells cells =
        draw_picture(&scene, &snapshot->viewport, false, true, snapshot->arena);
    const draw_texts labels = cells.labels;
    struct map written = {0};
    for (size_t i = 0; i < labels.count && written.count < MOST_LABELS; i++) {
        const struct draw_text *label = &labels.items[i];
        const char *letters = export_letters_of(snapshot->arena, label->text);

        /* The caption takes the first and the last rows. Of many like names, one is enough. */
        if (letters && label->figure->sign != DRAW_NO_SIGN && label->row > 2 &&
            label->row + 2 < cells.grid.height &&
            map_add(snapshot->arena, &written, map_hash_text(letters)))
            export_write_letters(snapshot->raster,
                                 (struct vector){(double)(label->column * EXPORT_LETTER_WIDTH),
                                                 (double)(label->row * EXPORT_LETTER_HEIGHT), 0},
                                 letters, PALE_INK);
    }
}

/* The same diamond as in the SVG. */
static void paint_seam(const struct snapshot *snapshot, struct vector pixel)
{
    static const struct vector path[] = {{0, -7, 0}, {7, 0, 0},  {0, 7, 0},
                                         {-7, 0, 0}, {0, -7, 0}, {0, 7, 0}};

    export_raster_line(snapshot->raster, pixel, pixel, 11, PAPER);
    for (size_t i = 1; i < COUNT_OF(path); i++)
        export_raster_line(snapshot->raster, vector_add(pixel, path[i - 1]),
                           vector_add(pixel, path[i]), 1.4, INK);
}

/* Gives how many there are. */
static size_t paint_seams(const struct snapshot *snapshot, const draw_figure_list *figures)
{
    size_t count = 0;

    for (size_t i = 0; i < figures->count; i++) {
        const net_nodes *ports = &figures->items[i]->element->ports;

        for (size_t j = 0; j < ports->count; j++) {
            if (net_seam_of(ports->items[j]) &&
                draw_may_see(&snapshot->viewport, ports->items[j]->position, 0)) {
                paint_seam(snapshot, pixel_of(snapshot, ports->items[j]->position));
                count++;
            }
        }
    }
    return count;
}

/* Writes a line of the caption, if it is in letters that can be drawn. */
static bool write_line(const struct snapshot *snapshot, double x, double y, const char *text)
{
    const char *letters = export_letters_of(snapshot->arena, text);

    if (letters && *letters)
        export_write_letters(snapshot->raster, (struct vector){x, y, 0}, letters, INK);
    return letters != NULL;
}

/* The key to the colours at the top; the storey, the room and a scale at the bottom. */
static void write_caption(const struct snapshot *snapshot, const net_nodes *elements)
{
    enum { MARGIN = 10, LONGEST_BAR = 110, BOTTOM = EXPORT_RASTER_HEIGHT - 24 };
    struct arena *arena = snapshot->arena;
    const double per_pixel = snapshot->viewport.camera.scale / PIXELS_IN_A_DOT;
    const double length = draw_round_length(LONGEST_BAR * per_pixel);
    const double right = EXPORT_RASTER_WIDTH - MARGIN;
    const size_t keyed = elements->count <= 2 ? elements->count : 1;

    for (size_t i = 0; i < keyed; i++) {
        const struct vector spot = {MARGIN + 6, MARGIN + 8 + 18.0 * (double)i, 0};
        const char *text = elements->count <= 2
                               ? export_mention(elements->items[i], arena)
                               : arena_format(arena, "%zu elements", elements->count);

        export_raster_line(snapshot->raster, spot, spot, 12, i == 0 ? FIRST : SECOND);
        if (!write_line(snapshot, spot.x + 10, spot.y - 8, text))
            (void)write_line(snapshot, spot.x + 10, spot.y - 8,
                             export_noun(elements->items[i], arena));
    }
    if (elements->count > 0 && elements->count <= MOST_POINTED_AT) {
        const struct export_facts facts = export_facts_of(elements->items[0], arena);

        (void)write_line(
            snapshot, MARGIN, BOTTOM,
            export_cut(arena,
                       arena_format(arena, "%s%s%s", facts.storey,
                                    *facts.storey && *facts.room ? ", " : "", facts.room),
                       60));
    }
    const char *scale = ifc_length_text(arena, length);
    (void)write_line(snapshot, right - (double)(strlen(scale) * EXPORT_LETTER_WIDTH), BOTTOM - 6,
                     scale);
    export_raster_line(snapshot->raster,
                       (struct vector){right - length / per_pixel, BOTTOM + 13, 0},
                       (struct vector){right, BOTTOM + 13, 0}, 2, INK);
}

static void ring_the_spots(const struct snapshot *snapshot, const net_nodes *nodes)
{
    enum { RADIUS = 20 };
    struct vector last = {INFINITY, INFINITY, 0};

    for (size_t i = 0; nodes->count <= MOST_POINTED_AT && i < nodes->count; i++) {
        struct vector at;

        if (draw_position_of(nodes->items[i], snapshot->arena, &at) == DRAW_NOWHERE)
            continue;
        at = pixel_of(snapshot, at);
        if (hypot(at.x - last.x, at.y - last.y) > RADIUS / 2.0)
            export_raster_ring(snapshot->raster, at, RADIUS, 2.5, RING);
        last = at;
    }
}

static struct draw_viewport viewport_for(const struct draw_drawing *drawing,
                                         const struct export_focus *focus)
{
    const struct vector middle = draw_project(DRAW_ISOMETRIC, focus->middle);
    struct draw_viewport viewport = {{DRAW_ISOMETRIC, 0, middle.x, middle.y, 0},
                                     (double)EXPORT_RASTER_WIDTH / PIXELS_IN_A_DOT,
                                     (double)EXPORT_RASTER_HEIGHT / PIXELS_IN_A_DOT};

    if (focus->is_placed)
        viewport.camera.scale = 2 * sqrt(1.5) * focus->radius / viewport.height;
    else
        (void)draw_fit(&(struct draw_scene){.drawing = drawing}, &viewport, false, NULL);
    return viewport;
}

struct export_scenery export_scenery_of(const struct query_view *view, struct arena *arena)
{
    const struct draw_drawing drawing = draw_drawing_of(view->net, view->issues, arena);
    struct shape_box *boxes = ARENA_NEW(arena, struct shape_box, drawing.figures.count + 1);

    for (size_t i = 0; boxes && i < drawing.figures.count; i++)
        boxes[i] =
            shape_box_around(drawing.figures.items[i].middle, drawing.figures.items[i].reach);
    return (struct export_scenery){
        drawing, boxes ? shape_boxtree_new(boxes, drawing.figures.count, arena) : NULL};
}

void export_snapshot(struct buffer *png, struct export_raster *raster,
                     const struct export_scenery *scenery, const struct export_topic *topic,
                     const struct export_focus *focus, struct arena *arena)
{
    const struct draw_drawing *drawing = &scenery->drawing;
    /* A metre more allows for the body of equipment, which reaches beyond its ports. */
    const double range = focus->is_placed ? 2 * focus->radius + 1 : INFINITY;
    const struct snapshot snapshot = {raster, drawing, viewport_for(drawing, focus), arena};
    const net_nodes elements = export_elements_of(&topic->nodes, arena);
    draw_figure_list neighbours = {0};
    draw_figure_list subjects = {0};
    struct map is_subject = {0};
    shape_indexes near = {0};

    for (size_t i = 0; i < elements.count; i++) {
        const struct draw_figure *figure = draw_figure_of(drawing, elements.items[i]);

        if (figure && map_add(arena, &is_subject, elements.items[i]->index))
            ARRAY_PUSH(arena, &subjects, figure);
    }
    shape_boxtree_find(scenery->figures, shape_box_around(focus->middle, range), arena, &near);
    for (size_t i = 0; i < near.count; i++) {
        const struct draw_figure *figure = &drawing->figures.items[near.items[i]];

        if (vector_distance(figure->middle, focus->middle) <= range + figure->reach &&
            figure->element && figure->is_placed &&
            !map_get(&is_subject, figure->element->index).number)
            ARRAY_PUSH(arena, &neighbours, figure);
    }
    const struct vector middle =
        focus->is_placed || neighbours.count == 0 ? focus->middle : neighbours.items[0]->middle;
    paint_figures(&snapshot, &neighbours, middle, 0);
    paint_subjects(&snapshot, &subjects, middle);
    if (subjects.count <= MOST_POINTED_AT)
        write_labels(&snapshot, &neighbours);
    if (paint_seams(&snapshot, &neighbours) + paint_seams(&snapshot, &subjects) > 0) {
        paint_seam(&snapshot, (struct vector){14, EXPORT_RASTER_HEIGHT - 34, 0});
        (void)write_line(&snapshot, 26, EXPORT_RASTER_HEIGHT - 42, "seam between two files");
    }
    ring_the_spots(&snapshot, &topic->nodes);
    write_caption(&snapshot, &elements);
    if (elements.count > 0 && !focus->is_placed)
        (void)write_line(&snapshot, 26, 46, "has no position, so this is the whole model");
    export_raster_png(raster, png);
}
