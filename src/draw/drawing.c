#include "draw/drawing.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "draw/position.h"
#include "draw/risers.h"
#include "draw/rooms.h"
#include "draw/systems.h"
#include "flow/walk.h"
#include "measure/roles.h"
#include "measure/rooms.h"
#include "net/query.h"
#include "net/seams.h"

#include <stdlib.h>

const char *const draw_sign_marks[DRAW_SIGN_COUNT][2] = {
    {"", ""},   {"╪", "%"}, {"▼", "v"}, {"▲", "^"}, {"↕", "I"}, {"□", "="},
    {"◆", "*"}, {"●", "o"}, {"►", ">"}, {"■", "#"}, {"!", "!"}, {"X", "X"},
};

const char *const draw_sign_names[DRAW_SIGN_COUNT] = {
    "",        "seam",     "riser down", "riser up", "up and down", "other",
    "control", "terminal", "pump/fan",   "plant",    "warning",     "error"};

const enum draw_sign draw_sign_order[DRAW_SIGN_COUNT - 1] = {
    DRAW_SIGN_ERROR,    DRAW_SIGN_WARNING, DRAW_SIGN_UP,    DRAW_SIGN_DOWN,
    DRAW_SIGN_THROUGH,  DRAW_SIGN_SEAM,    DRAW_SIGN_PLANT, DRAW_SIGN_MOVER,
    DRAW_SIGN_TERMINAL, DRAW_SIGN_CONTROL, DRAW_SIGN_OTHER};

/* In metres. */
static const double least_gap = 0.001;

/* What is known of an element before its figure is made. */
struct spot {
    struct vector middle;
    const struct measure_level *level; /* where it lies; may be NULL */
    uint32_t figure;                   /* 1 + its place among the figures, once it is made */
    uint8_t certainty;                 /* of the middle: an enum draw_certainty */
};

struct builder {
    struct draw_drawing drawing;
    struct arena *arena;
    struct arena scratch;
    struct spot *spots; /* in the order of the elements, after one that is nowhere */
    uint32_t *places;   /* by node index: an element's place in `spots`; 0 for any other node */
    struct draw_storeys storeys;
    measure_levels used; /* a level for each of the drawing's storeys */
    struct draw_system_index systems;
    struct draw_risers risers;
    struct draw_figure figure; /* the one that is being made */
};

static struct spot *spot_of(const struct builder *builder, const struct net_node *element)
{
    return &builder->spots[builder->places[element->index]];
}

/* Until the figure is done, its `reach` holds the square. */
static void reach_to(struct draw_figure *figure, struct vector point)
{
    const struct vector way = vector_subtract(point, figure->middle);
    const double square = vector_dot(way, way);

    figure->reach = square > figure->reach ? square : figure->reach;
}

static void add_line(struct builder *builder, struct vector from, struct vector to, bool is_gap)
{
    reach_to(&builder->figure, from);
    reach_to(&builder->figure, to);
    ARRAY_PUSH(builder->arena, &builder->drawing.lines, (struct draw_line){from, to, is_gap});
}

static void begin_figure(struct builder *builder, struct draw_figure figure)
{
    builder->figure = figure;
    builder->figure.first_line = (uint32_t)builder->drawing.lines.count;
}

static void end_figure(struct builder *builder)
{
    struct draw_figure *figure = &builder->figure;

    figure->reach = sqrt(figure->reach);
    figure->line_count = (uint32_t)builder->drawing.lines.count - figure->first_line;
    ARRAY_PUSH(builder->arena, &builder->drawing.figures, *figure);
    arena_recycle(&builder->scratch, builder->arena);
}

/* As draw_position_of, but it does not work out an element's middle again for each of its ports. */
static enum draw_certainty locate_port(struct builder *builder, const struct net_node *port,
                                       struct vector *position)
{
    const struct net_node *element = port->element;

    if (port->has_position || !element || element->ports.count <= 2 ||
        (port->partner && port->partner->has_position))
        return draw_position_of(port, &builder->scratch, position);
    *position = spot_of(builder, element)->middle;
    return (enum draw_certainty)spot_of(builder, element)->certainty;
}

/* Where connected ports are apart, and no element lies between, each side draws half the gap. */
static void add_gaps(struct builder *builder, const struct net_node *port, struct vector at)
{
    /* Nearly every joint is one of two ports on one spot. */
    if (port->partner && port->partner_count == 1 && port->partner->has_position &&
        vector_distance(at, port->partner->position) < least_gap)
        return;
    struct net_connections connections = net_connections_of(port);
    for (struct net_connection joint; net_next_connection(&connections, &joint);) {
        struct vector far;
        const enum draw_certainty certainty = locate_port(builder, joint.far, &far);

        /* An origin may be nowhere near its element, and must not drag an exact line off to it. */
        if (certainty != (builder->figure.is_guessed ? DRAW_AT_ORIGIN : DRAW_EXACTLY) ||
            vector_distance(at, far) < least_gap)
            continue;
        const struct net_node *between = flow_element_on(&joint);
        if (!between || !draw_needs_shape(between))
            add_line(builder, at, vector_scale(vector_add(at, far), 0.5), true);
    }
}

static void add_strokes(struct builder *builder, const struct net_node *element)
{
    const struct vector middle = builder->figure.middle;
    struct draw_run_end end = {.level = spot_of(builder, element)->level,
                               .figure = (uint32_t)builder->drawing.figures.count};
    struct shape_axis axis;
    const bool has_line = draw_centre_line(element, &builder->scratch, &axis);

    for (size_t i = 1; has_line && i < axis.line_count; i++)
        add_line(builder, axis.line[i - 1], axis.line[i], false);
    for (size_t i = 0; has_line && element->ports.count == 0 && i < COUNT_OF(axis.ends); i++) {
        end.at = axis.ends[i].centre;
        draw_note_loose_end(&builder->risers, end, middle);
    }
    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const struct net_node *far = port->partner ? port->partner->element : NULL;
        struct vector at = middle;

        (void)locate_port(builder, port, &at);
        if (!has_line)
            add_line(builder, middle, at, false);
        add_gaps(builder, port, at);
        end.at = at;
        if (far)
            draw_note_joint(&builder->risers, end, spot_of(builder, far)->level);
        else if (element->is_run)
            draw_note_loose_end(&builder->risers, end, middle);
        if (net_seam_of(port))
            ARRAY_PUSH(builder->arena, &builder->drawing.marks,
                       (struct draw_mark){at, builder->figure.storey, end.figure, DRAW_SIGN_SEAM});
    }
    if (!has_line && element->ports.count == 0)
        add_line(builder, middle, middle, false);
}

/* What is on no level may be in a building or on a site, which then serves as a storey. */
static step_id storey_of(const struct measure_level *level, const struct net_node *node)
{
    const struct net_node *storey = level ? level->shared : net_storey_of(node);

    return storey ? storey->record.id : 0;
}

static void add_element(struct builder *builder, const struct net_node *element)
{
    static const uint8_t signs[MEASURE_ROLE_COUNT] = {
        [MEASURE_PLANT] = DRAW_SIGN_PLANT, [MEASURE_TERMINAL] = DRAW_SIGN_TERMINAL,
        [MEASURE_MOVER] = DRAW_SIGN_MOVER, [MEASURE_CONTROL] = DRAW_SIGN_CONTROL,
        [MEASURE_RUN] = DRAW_NO_SIGN,      [MEASURE_OTHER_ROLE] = DRAW_SIGN_OTHER,
    };
    struct spot *spot = spot_of(builder, element);

    begin_figure(builder,
                 (struct draw_figure){
                     .element = element,
                     .storey = storey_of(spot->level, element),
                     .middle = spot->middle,
                     .index = element->index,
                     .system = draw_system_of(&builder->systems, element, &builder->scratch),
                     .lot = (uint32_t)element->record.guid,
                     .sign = signs[measure_role_of(element)],
                     .is_placed = spot->certainty != DRAW_NOWHERE,
                     .is_guessed = spot->certainty == DRAW_AT_ORIGIN,
                 });
    if (builder->figure.is_placed)
        add_strokes(builder, element);
    end_figure(builder);
    spot->figure = (uint32_t)builder->drawing.figures.count;
}

static int compare_guids(const void *a, const void *b)
{
    return COMPARE((*(const struct net_node *const *)a)->record.guid,
                   (*(const struct net_node *const *)b)->record.guid);
}

/* One mark for an issue, at the first of its subjects that is drawn, so that counts add up. */
static void add_fault(struct builder *builder, const struct check_issue *issue)
{
    net_nodes nodes = check_nodes_of(builder->drawing.net, issue, &builder->scratch);
    struct draw_mark mark = {.sign = issue->rule->severity == CHECK_ERROR ? DRAW_SIGN_ERROR
                                                                          : DRAW_SIGN_WARNING};

    /* A list is in the order of its records, which changes with the way that files are cut. */
    if (nodes.count > 2)
        ARRAY_SORT(&nodes, compare_guids);
    for (size_t i = 0; i < nodes.count; i++) {
        const struct net_node *element = net_element_of(nodes.items[i]);
        const struct spot *spot = element ? spot_of(builder, element) : NULL;

        /* A hundred segments with no ports would bury the picture under their warnings. */
        if (!spot || !spot->figure || spot->certainty == DRAW_NOWHERE ||
            (element->is_run && element->ports.count == 0))
            continue;
        mark.at = spot->middle;
        mark.figure = spot->figure - 1;
        mark.storey = builder->drawing.figures.items[mark.figure].storey;
        if (nodes.items[i] != element)
            (void)locate_port(builder, nodes.items[i], &mark.at);
        ARRAY_PUSH(builder->arena, &builder->drawing.marks, mark);
        break;
    }
    arena_recycle(&builder->scratch, builder->arena);
}

static void list_storeys(struct builder *builder, const net_nodes *elements)
{
    struct map is_used = {0};

    for (size_t i = 0; i < elements->count; i++) {
        const struct measure_level *level = spot_of(builder, elements->items[i])->level;
        const step_id storey = storey_of(level, elements->items[i]);

        if (storey && map_add(builder->arena, &is_used, storey) && !level)
            ARRAY_PUSH(builder->arena, &builder->drawing.storeys, storey);
    }
    for (size_t i = 0; i < builder->storeys.levels.count; i++) {
        const struct measure_level *level = &builder->storeys.levels.items[i];

        if (!map_get(&is_used, level->shared->record.id).number)
            continue;
        map_set_number(builder->arena, &is_used, level->shared->record.id, 0);
        ARRAY_PUSH(builder->arena, &builder->used, *level);
        ARRAY_PUSH(builder->arena, &builder->drawing.storeys, level->shared->record.id);
    }
}

/* A room whose own storey has no elements, as a companion's has none, goes by its floor's level. */
static step_id storey_of_room(const struct builder *builder,
                              const struct measure_room_outline *outline)
{
    const struct net *net = builder->drawing.net;
    const struct net_node *room =
        outline->room.net == net ? net_node_of(net, outline->room.id) : NULL;
    const step_id own = room ? storey_of(draw_stated_level(&builder->storeys, room), room) : 0;
    step_id storey = own;
    double least = (outline->top - outline->bottom) / 2;

    for (size_t i = 0; i < builder->used.count; i++) {
        const struct measure_level *level = &builder->used.items[i];
        const double distance = fabs(level->z - outline->bottom);

        if (level->shared->record.id == own)
            return own;
        if (distance <= least) {
            least = distance;
            storey = level->shared->record.id;
        }
    }
    return storey;
}

static void add_rooms(struct builder *builder)
{
    const measure_room_outlines rooms = draw_rooms_of(builder->drawing.net, builder->arena);

    for (size_t i = 0; i < rooms.count; i++) {
        const struct measure_room_outline *outline = &rooms.items[i];
        const char *name = text_or(measure_room_label(&outline->room, builder->arena), "");

        begin_figure(builder,
                     (struct draw_figure){.room_name = text_printable(builder->arena, name),
                                          .storey = storey_of_room(builder, outline),
                                          .middle = outline->label,
                                          .is_placed = true});
        for (size_t j = 0; j < outline->edge_count; j++)
            add_line(builder, outline->ends[2 * j], outline->ends[2 * j + 1], false);
        end_figure(builder);
    }
}

static void find_spots(struct builder *builder, const net_nodes *elements)
{
    const struct net *net = builder->drawing.net;
    step_id_array wanted = {0};

    for (size_t i = 0; i < elements->count; i++) {
        if (draw_needs_shape(elements->items[i]))
            ARRAY_PUSH(builder->arena, &wanted, elements->items[i]->record.id);
    }
    measure_read_shapes(net, &wanted, builder->arena);
    for (size_t i = 0; i < elements->count && !interrupt_pending(); i++) {
        const struct net_node *element = elements->items[i];
        struct spot *spot = &builder->spots[i + 1];

        builder->places[element->index] = (uint32_t)i + 1;
        spot->certainty = (uint8_t)draw_position_of(element, &builder->scratch, &spot->middle);
        spot->level = draw_stated_level(&builder->storeys, element);
        if (spot->certainty == DRAW_EXACTLY)
            spot->level = draw_level_at(&builder->storeys, spot->level, spot->middle.z);
        arena_recycle(&builder->scratch, builder->arena);
    }
}

/* An element has about a line for each port. Growing the lists instead would copy megabytes. */
static void reserve(struct builder *builder, const net_nodes *elements)
{
    struct draw_drawing *drawing = &builder->drawing;
    size_t lines = drawing->lines.count + elements->count;

    for (size_t i = 0; i < elements->count; i++)
        lines += elements->items[i]->ports.count;
    (void)ARRAY_RESERVE(builder->arena, &drawing->figures,
                        drawing->figures.count + elements->count);
    (void)ARRAY_RESERVE(builder->arena, &drawing->lines, lines);
}

struct draw_drawing draw_drawing_of(const struct net *net, const struct check_result *issues,
                                    struct arena *arena)
{
    const net_nodes elements = net_all(net, NET_ELEMENT, arena);
    struct builder builder = {.drawing = {.net = net},
                              .arena = arena,
                              .spots = ARENA_NEW(arena, struct spot, elements.count + 1),
                              .places = ARENA_NEW(arena, uint32_t, net->nodes.count + 1),
                              .storeys = draw_storeys_of(net, arena),
                              .systems = {.arena = arena}};

    if (!builder.spots || !builder.places)
        return builder.drawing;
    builder.risers = (struct draw_risers){&builder.storeys, &builder.drawing.marks, .arena = arena};
    find_spots(&builder, &elements);
    list_storeys(&builder, &elements);
    add_rooms(&builder);
    reserve(&builder, &elements);
    for (size_t i = 0; i < elements.count && !interrupt_pending(); i++)
        add_element(&builder, elements.items[i]);
    for (size_t i = 0; i < issues->issues.count && !arena->failed &&
                       issues->issues.items[i].rule->severity != CHECK_NOTE;
         i++)
        add_fault(&builder, &issues->issues.items[i]);
    draw_finish_risers(&builder.risers, &builder.drawing);
    builder.drawing.systems = draw_finish_systems(&builder.systems);
    arena_finish(&builder.scratch, arena);
    if (arena->failed) /* a mark may name a figure that was lost */
        builder.drawing.marks.count = 0;
    return builder.drawing;
}

static int compare_with_figure(const void *element, const void *figure)
{
    const struct net_node *other = ((const struct draw_figure *)figure)->element;

    return other ? COMPARE(((const struct net_node *)element)->record.id, other->record.id) : 1;
}

const struct draw_figure *draw_figure_of(const struct draw_drawing *drawing,
                                         const struct net_node *node)
{
    const struct net_node *element = node ? net_element_of(node) : NULL;

    return !element || drawing->figures.count == 0
               ? NULL
               : bsearch(element, drawing->figures.items, drawing->figures.count,
                         sizeof *drawing->figures.items, compare_with_figure);
}
