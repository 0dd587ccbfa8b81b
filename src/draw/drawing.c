#include "draw/drawing.h"

#include "base/interrupt.h"
#include "base/text.h"
#include "draw/position.h"
#include "draw/rooms.h"
#include "flow/walk.h"
#include "measure/roles.h"
#include "measure/rooms.h"
#include "net/label.h"
#include "net/seams.h"
#include "net/systems.h"

#include <stdlib.h>

const char *const draw_sign_marks[DRAW_SIGN_COUNT][2] = {
    {"", ""},   {"╪", "%"}, {"□", "="}, {"◆", "*"}, {"●", "o"},
    {"►", ">"}, {"■", "#"}, {"!", "!"}, {"X", "X"},
};

const char *const draw_sign_names[DRAW_SIGN_COUNT] = {
    "", "seam", "other", "control", "terminal", "pump/fan", "plant", "warning", "error"};

const enum draw_sign draw_sign_order[DRAW_SIGN_COUNT - 1] = {
    DRAW_SIGN_PLANT, DRAW_SIGN_MOVER, DRAW_SIGN_TERMINAL, DRAW_SIGN_CONTROL,
    DRAW_SIGN_OTHER, DRAW_SIGN_SEAM,  DRAW_SIGN_ERROR,    DRAW_SIGN_WARNING};

struct builder {
    struct draw_drawing drawing;
    const struct check_result *issues;
    struct arena *arena;
    struct arena scratch;
    struct vector *middles; /* of the elements, by node index */
    uint8_t *certainties;   /* of those middles, each an enum draw_certainty */
    uint32_t *places;       /* by node index: 1 + the place of a system or a storey in its list */
    measure_levels levels;
    measure_levels used;       /* a level for each of the drawing's storeys */
    struct draw_figure figure; /* the one that is being made */
};

static void reach_to(struct draw_figure *figure, struct vector point)
{
    const double distance = vector_distance(figure->middle, point);

    figure->reach = distance > figure->reach ? distance : figure->reach;
}

static void add_line(struct builder *builder, struct vector from, struct vector to, bool is_gap)
{
    reach_to(&builder->figure, from);
    reach_to(&builder->figure, to);
    ARRAY_PUSH(builder->arena, &builder->drawing.lines, (struct draw_line){from, to, is_gap});
}

static void add_mark(struct builder *builder, struct vector at, enum draw_sign sign)
{
    if (sign == DRAW_NO_SIGN)
        return;
    reach_to(&builder->figure, at);
    ARRAY_PUSH(builder->arena, &builder->drawing.marks, (struct draw_mark){at, sign});
}

static void begin_figure(struct builder *builder, struct draw_figure figure)
{
    builder->figure = figure;
    builder->figure.first_line = (uint32_t)builder->drawing.lines.count;
    builder->figure.first_mark = (uint32_t)builder->drawing.marks.count;
}

static void end_figure(struct builder *builder)
{
    struct draw_figure *figure = &builder->figure;

    figure->line_count = (uint32_t)builder->drawing.lines.count - figure->first_line;
    figure->mark_count = (uint32_t)builder->drawing.marks.count - figure->first_mark;
    ARRAY_PUSH(builder->arena, &builder->drawing.figures, *figure);
    arena_recycle(&builder->scratch, builder->arena);
}

/* A line can have only one colour, so an element is drawn in its first system, or its ports'. */
static uint32_t system_of(struct builder *builder, const struct net_node *element)
{
    draw_systems *known = &builder->drawing.systems;
    net_nodes systems = {0};

    net_add_assigned_systems(element, &builder->scratch, &systems);
    for (size_t i = 0; systems.count == 0 && i < element->ports.count; i++)
        net_add_assigned_systems(element->ports.items[i], &builder->scratch, &systems);
    if (systems.count == 0)
        return 0;
    const struct net_node *system = systems.items[0];
    uint32_t *place = &builder->places[system->index];
    if (*place == 0 && ARRAY_RESERVE(builder->arena, known, known->count + 1)) {
        const char *name = net_label(system, builder->arena);

        known->items[known->count++] =
            (struct draw_system){.node = system, .name = text_printable(builder->arena, name)};
        *place = (uint32_t)known->count;
    }
    if (*place > 0 && element->is_run && known->items[*place - 1].kind == IFC_KIND_UNKNOWN)
        known->items[*place - 1].kind = (enum ifc_port_kind)element->kind;
    return *place;
}

static enum draw_sign sign_of_issues(const struct builder *builder, const struct net_node *node)
{
    const enum check_severity worst = check_worst(builder->issues, node);

    if (worst >= CHECK_NOTE)
        return DRAW_NO_SIGN;
    return worst == CHECK_ERROR ? DRAW_SIGN_ERROR : DRAW_SIGN_WARNING;
}

/* As draw_position_of, but it does not work out an element's middle again for each of its ports. */
static enum draw_certainty locate_port(struct builder *builder, const struct net_node *port,
                                       struct vector *position)
{
    const struct net_node *element = port->element;

    if (port->has_position || !element || element->ports.count <= 2 ||
        (port->partner && port->partner->has_position))
        return draw_position_of(port, &builder->scratch, position);
    *position = builder->middles[element->index];
    return (enum draw_certainty)builder->certainties[element->index];
}

/* Where connected ports are apart, and no element lies between, each side draws half the gap. */
static void add_gaps(struct builder *builder, const struct net_node *port, struct vector at)
{
    struct net_connections connections = net_connections_of(port);

    for (struct net_connection joint; net_next_connection(&connections, &joint);) {
        struct vector far;
        const enum draw_certainty certainty = locate_port(builder, joint.far, &far);

        /* An origin may be nowhere near its element, and must not drag an exact line off to it. */
        if (certainty != (builder->figure.is_guessed ? DRAW_AT_ORIGIN : DRAW_EXACTLY) ||
            vector_distance(at, far) < 0.001)
            continue;
        const struct net_node *between = flow_element_on(&joint);
        if (!between || !draw_needs_shape(between))
            add_line(builder, at, vector_scale(vector_add(at, far), 0.5), true);
    }
}

static void add_strokes(struct builder *builder, const struct net_node *element)
{
    const struct vector middle = builder->figure.middle;
    enum draw_sign own_issue = sign_of_issues(builder, element);
    struct shape_axis axis;
    const bool has_line = draw_centre_line(builder->drawing.net, element, &builder->scratch, &axis);

    for (size_t i = 1; has_line && i < axis.line_count; i++)
        add_line(builder, axis.line[i - 1], axis.line[i], false);
    add_mark(builder, middle, (enum draw_sign)builder->figure.sign);
    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const enum draw_sign issue = sign_of_issues(builder, port);
        struct vector at = middle;

        (void)locate_port(builder, port, &at);
        if (!has_line)
            add_line(builder, middle, at, false);
        add_gaps(builder, port, at);
        add_mark(builder, at, net_seam_of(port) ? DRAW_SIGN_SEAM : DRAW_NO_SIGN);
        add_mark(builder, at, issue);
        own_issue = issue >= own_issue ? DRAW_NO_SIGN : own_issue;
    }
    if (!has_line && element->ports.count == 0)
        add_line(builder, middle, middle, false);
    /* A hundred segments with no ports would bury the picture under their warnings. */
    if (!element->is_run || element->ports.count > 0)
        add_mark(builder, middle, own_issue);
}

/* What is in no storey may be in a building or on a site, which then serves as one. */
static step_id storey_of(const struct builder *builder, const struct net_node *node)
{
    const struct net_node *storey = net_storey_of(node);

    if (!storey || storey->category == NET_SYSTEM)
        return 0;
    const uint32_t place = builder->places[storey->index];
    return (place > 0 ? builder->levels.items[place - 1].shared : storey)->record.id;
}

static void add_element(struct builder *builder, const struct net_node *element)
{
    static const uint8_t signs[MEASURE_ROLE_COUNT] = {
        [MEASURE_PLANT] = DRAW_SIGN_PLANT, [MEASURE_TERMINAL] = DRAW_SIGN_TERMINAL,
        [MEASURE_MOVER] = DRAW_SIGN_MOVER, [MEASURE_CONTROL] = DRAW_SIGN_CONTROL,
        [MEASURE_RUN] = DRAW_NO_SIGN,      [MEASURE_OTHER_ROLE] = DRAW_SIGN_OTHER,
    };
    const uint8_t certainty = builder->certainties[element->index];

    begin_figure(builder, (struct draw_figure){
                              .element = element,
                              .storey = storey_of(builder, element),
                              .middle = builder->middles[element->index],
                              .system = system_of(builder, element),
                              .lot = (uint32_t)element->record.guid,
                              .sign = signs[measure_role_of(element)],
                              .is_placed = certainty != DRAW_NOWHERE,
                              .is_guessed = certainty == DRAW_AT_ORIGIN,
                          });
    if (builder->figure.is_placed)
        add_strokes(builder, element);
    end_figure(builder);
}

static void list_storeys(struct builder *builder, const net_nodes *elements)
{
    struct map is_used = {0};

    builder->levels = measure_levels_of(builder->drawing.net, builder->arena);
    for (size_t i = 0; i < builder->levels.count; i++)
        builder->places[builder->levels.items[i].storey->index] = (uint32_t)i + 1;
    for (size_t i = 0; i < elements->count; i++) {
        const step_id storey = storey_of(builder, elements->items[i]);

        if (storey && map_add(builder->arena, &is_used, storey) &&
            !builder->places[net_node_of(builder->drawing.net, storey)->index])
            ARRAY_PUSH(builder->arena, &builder->drawing.storeys, storey);
    }
    for (size_t i = 0; i < builder->levels.count; i++) {
        const struct measure_level *level = &builder->levels.items[i];

        if (map_get(&is_used, level->storey->record.id).number) {
            ARRAY_PUSH(builder->arena, &builder->used, *level);
            ARRAY_PUSH(builder->arena, &builder->drawing.storeys, level->storey->record.id);
        }
    }
}

/* A room whose own storey has no elements, as a companion's has none, goes by its floor's level. */
static step_id storey_of_room(const struct builder *builder,
                              const struct measure_room_outline *outline)
{
    const struct net *net = builder->drawing.net;
    const struct net_node *room =
        outline->room.net == net ? net_node_of(net, outline->room.id) : NULL;
    const step_id own = room ? storey_of(builder, room) : 0;
    step_id storey = own;
    double least = (outline->top - outline->bottom) / 2;

    for (size_t i = 0; i < builder->used.count; i++) {
        const struct measure_level *level = &builder->used.items[i];
        const double distance = fabs(level->z - outline->bottom);

        if (level->storey->record.id == own)
            return own;
        if (distance <= least) {
            least = distance;
            storey = level->storey->record.id;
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

static void find_middles(struct builder *builder, const net_nodes *elements)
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

        builder->certainties[element->index] = (uint8_t)draw_position_of(
            element, &builder->scratch, &builder->middles[element->index]);
        arena_recycle(&builder->scratch, builder->arena);
    }
}

struct draw_drawing draw_drawing_of(const struct net *net, const struct check_result *issues,
                                    struct arena *arena)
{
    const net_nodes elements = net_all(net, NET_ELEMENT, arena);
    struct builder builder = {.drawing = {.net = net},
                              .issues = issues,
                              .arena = arena,
                              .middles = ARENA_NEW(arena, struct vector, net->nodes.count),
                              .certainties = ARENA_NEW(arena, uint8_t, net->nodes.count),
                              .places = ARENA_NEW(arena, uint32_t, net->nodes.count)};

    if (!builder.middles || !builder.certainties || !builder.places)
        return builder.drawing;
    find_middles(&builder, &elements);
    list_storeys(&builder, &elements);
    add_rooms(&builder);
    for (size_t i = 0; i < elements.count && !interrupt_pending(); i++)
        add_element(&builder, elements.items[i]);
    draw_choose_colours(net, &builder.drawing.systems, arena);
    arena_finish(&builder.scratch, arena);
    return builder.drawing;
}

static int compare_with_figure(const void *element, const void *figure)
{
    const struct net_node *other = ((const struct draw_figure *)figure)->element;

    return other ? COMPARE(((const struct net_node *)element)->record.id, other->record.id) : 1;
}

const struct draw_figure *draw_figure_of(const struct draw_drawing *drawing,
                                         const struct net_node *element)
{
    return drawing->figures.count == 0
               ? NULL
               : bsearch(element, drawing->figures.items, drawing->figures.count,
                         sizeof *drawing->figures.items, compare_with_figure);
}
