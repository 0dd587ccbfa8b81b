#include "flow/feeds.h"

#include "flow/blocks.h"
#include "flow/questions.h"
#include "flow/reach.h"

struct feeding {
    const struct flow_dependence *dependence;
    struct flow_circuits *circuits;
    flow_vertex_array starts[2]; /* by side */
    flow_vertex_array strays;    /* asked about, and on no way from plant to a terminal */
    struct map seen;             /* the elements in `plant` and `through` */
    struct flow_supply supply;
    struct arena *arena;
};

static void add_once(struct feeding *feeding, net_nodes *nodes, const struct net_node *node)
{
    if (map_add(feeding->arena, &feeding->seen, node->index))
        ARRAY_PUSH(feeding->arena, nodes, node);
}

static bool is_mover_or_control(const struct flow_vertex *vertex)
{
    return vertex->role == MEASURE_MOVER || vertex->role == MEASURE_CONTROL;
}

/* A radiator whose supply has a gap is found through its return, and the gap is a doubt. */
static void add_starts(struct feeding *feeding, const struct net_node *node)
{
    const struct flow_dependence *dependence = feeding->dependence;
    const flow_vertex_array asked = flow_asked_vertices(dependence, node, feeding->arena);
    const enum flow_way side = flow_side_of(dependence, &asked);
    const flow_vertex_array on = flow_vertices_on(dependence, side, &asked, feeding->arena);
    size_t edges = 0;

    for (size_t i = 0; i < on.count; i++)
        ARRAY_PUSH(feeding->arena, &feeding->starts[side], on.items[i]);
    for (size_t i = 0; i < asked.count; i++) {
        const uint32_t place = asked.items[i];
        const struct flow_vertex *vertex = flow_vertex(feeding->circuits, place);

        edges += vertex->edge_count;
        if (side == FLOW_UP && flow_is_circulated(vertex, &dependence->facts[place]))
            ARRAY_PUSH(feeding->arena, &feeding->starts[FLOW_DOWN], place);
        if (!vertex->plant && flow_place_at(feeding->dependence, side, place)->plant.count == 0 &&
            vertex->edge_count > 0)
            ARRAY_PUSH(feeding->arena, &feeding->strays, place);
    }
    const struct net_node *whole =
        asked.count > 0 ? flow_vertex(feeding->circuits, asked.items[0])->plant : NULL;
    if (whole && whole != net_element_of(node) &&
        flow_plant_of(dependence, whole, feeding->arena).count == 0)
        add_once(feeding, &feeding->supply.plant, whole);
    else if (edges == 0 || on.count == 0)
        flow_doubt(&feeding->supply.doubts, FLOW_UNJOINED, net_element_or_self(node),
                   feeding->arena);
    ARRAY_PUSH(feeding->arena, &feeding->supply.route, net_element_or_self(node));
}

/* Back along the steps, and so nearest first. Other plant is reached, but not left. */
static flow_vertex_array walk(struct feeding *feeding, enum flow_way side, size_t *start_count)
{
    flow_vertex_array queue = {0};
    struct map own = {0}; /* the plant that is asked about, whose parts do not stop the walk */

    flow_start_walk(feeding->circuits);
    for (size_t i = 0; i < feeding->starts[side].count; i++) {
        const struct net_node *plant =
            flow_vertex(feeding->circuits, feeding->starts[side].items[i])->plant;

        flow_enqueue(feeding->circuits, &queue, feeding->starts[side].items[i], feeding->arena);
        if (plant)
            (void)map_add(feeding->arena, &own, plant->index);
    }
    *start_count = queue.count;
    for (size_t i = 0; i < queue.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(feeding->circuits, queue.items[i]);
        const bool is_other = vertex->plant && !map_get(&own, vertex->plant->index).number;

        if (is_other) {
            add_once(feeding, &feeding->supply.plant, vertex->plant);
            ARRAY_PUSH(feeding->arena, &feeding->supply.route, vertex->plant);
        }
        /* The breaker inside a board is on the way, and what feeds the board is not. */
        for (const struct flow_edge *edge = vertex->edges;
             edge < vertex->edges + vertex->edge_count; edge++) {
            if (flow_edge_leads_back(feeding->dependence, side, edge) &&
                (!is_other || flow_vertex(feeding->circuits, edge->to)->plant == vertex->plant))
                flow_enqueue(feeding->circuits, &queue, edge->to, feeding->arena);
        }
    }
    return queue;
}

/* Whether one way from the first start to the last of the marked vertices passes all its stops. */
static bool is_in_series(struct feeding *feeding, enum flow_way side,
                         const flow_vertex_array *route, size_t start_count)
{
    uint32_t *most = ARENA_NEW(feeding->arena, uint32_t, route->count + 1); /* stops before each */
    size_t stops = 0;
    size_t longest = 0;

    for (uint32_t i = 0; most && i < route->count; i++) {
        const struct flow_vertex *vertex = flow_vertex(feeding->circuits, route->items[i]);
        const bool is_stop = i >= start_count && is_mover_or_control(vertex);

        stops += is_stop;
        most[i] += is_stop;
        longest = most[i] > longest ? most[i] : longest;
        for (size_t j = 0; j < vertex->edge_count; j++) {
            const uint32_t mark = *flow_mark_of(feeding->circuits, vertex->edges[j].to);

            if (mark > i + 1 &&
                flow_edge_leads_back(feeding->dependence, side, &vertex->edges[j]) &&
                most[mark - 1] < most[i])
                most[mark - 1] = most[i];
        }
    }
    return longest == stops;
}

/* Whether a gap could lie between an end and plant: some run of its kind ends open the other way.
 */
static bool has_other_end(struct feeding *feeding, enum flow_way side, uint32_t end)
{
    const struct flow_facts *facts = feeding->dependence->facts;

    for (uint32_t i = 0; i < feeding->circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(feeding->circuits, i);
        struct flow_doubts ends = {0};

        if (i == end || vertex->role == MEASURE_TERMINAL || facts[i].kind != facts[end].kind ||
            facts[i].medium == MEASURE_OUTDOOR_AIR ||
            (facts[i].medium && facts[end].medium && facts[i].medium != facts[end].medium) ||
            (!vertex->plant && facts[i].side == flow_opposite_way(side)))
            continue;
        if (vertex->plant && vertex->edge_count == 0 && vertex->plant->ports.count == 0)
            return true;
        flow_doubt_open_ends(&ends, feeding->circuits, i, side, feeding->arena);
        if (!flow_is_complete(&ends))
            return true;
    }
    return false;
}

/* Mains, sewers and the open air are no part of a model, so a run may rightly begin nowhere. */
static bool may_begin_outside(const struct feeding *feeding, uint32_t place)
{
    const struct flow_facts *facts = &feeding->dependence->facts[place];

    if (flow_vertex(feeding->circuits, place)->plant)
        return true;
    if (facts->kind == IFC_KIND_DUCT)
        return facts->has_driver;
    return !facts->is_closed && facts->kind == IFC_KIND_PIPE;
}

/* Where a way begins at no plant, more may lie beyond. So it may behind an open inlet on the way.
 */
static void doubt_beginnings(struct feeding *feeding, enum flow_way side,
                             const flow_vertex_array *route, size_t start_count)
{
    enum { NOT_ASKED, HAS_OTHER_END, IS_ONLY_END };
    struct flow_supply *supply = &feeding->supply;
    struct map asked = {0}; /* by kind and medium, since has_other_end reads the whole graph */

    for (size_t i = 0; i < route->count; i++) {
        const uint32_t place = route->items[i];
        const struct flow_vertex *vertex = flow_vertex(feeding->circuits, place);
        const struct flow_facts *facts = &feeding->dependence->facts[place];
        const struct flow_place *own = flow_place_at(feeding->dependence, side, place);
        const bool begins = own->is_source && own->origin >= FLOW_FROM_END;
        const uint64_t key = (uint64_t)facts->kind << 8 | facts->medium;
        struct flow_doubts ends = {0};

        if (own->is_source && own->origin == FLOW_FROM_OPEN_AIR)
            ARRAY_PUSH(feeding->arena, &supply->mains, vertex->element);
        if ((vertex->plant && (i >= start_count || facts->is_closed)) ||
            (vertex->role == MEASURE_TERMINAL && own->plant.count > 0))
            continue;
        flow_doubt_open_ends(&ends, feeding->circuits, place, flow_opposite_way(side),
                             feeding->arena);
        net_nodes *open = &ends.subjects[FLOW_OPEN_END];
        /* No main enters by an outlet. */
        if (begins && open->count == 0 && vertex->edge_count == 1)
            flow_doubt_open_ends(&supply->doubts, feeding->circuits, place, side, feeding->arena);
        if (begins && open->count == 0)
            ARRAY_PUSH(feeding->arena, open, vertex->element);
        if (open->count > 0 && may_begin_outside(feeding, place) &&
            map_get(&asked, key).number == NOT_ASKED)
            map_set_number(feeding->arena, &asked, key,
                           has_other_end(feeding, side, place) ? HAS_OTHER_END : IS_ONLY_END);
        const bool is_outside =
            may_begin_outside(feeding, place) && map_get(&asked, key).number == IS_ONLY_END;
        for (size_t j = 0; j < open->count; j++) {
            if (is_outside && begins)
                ARRAY_PUSH(feeding->arena, &supply->mains, open->items[j]);
            else if (!is_outside &&
                     (begins || vertex->plant || net_flow_is_directed(open->items[j]->flow)))
                flow_doubt(&supply->doubts, FLOW_OPEN_END, open->items[j], feeding->arena);
        }
    }
}

/* The pump of a pump set is on the way, though the joints are those of the set. */
static void add_stops(struct feeding *feeding, const struct flow_vertex *vertex)
{
    const net_nodes parts = vertex->role == MEASURE_OTHER_ROLE
                                ? net_parts_of(vertex->element, feeding->arena)
                                : (net_nodes){0};

    if (is_mover_or_control(vertex))
        add_once(feeding, &feeding->supply.through, vertex->element);
    for (size_t i = 0; i < parts.count; i++) {
        if (parts.items[i]->category == NET_ELEMENT &&
            measure_role_of(parts.items[i]) == MEASURE_MOVER)
            add_once(feeding, &feeding->supply.through, parts.items[i]);
    }
}

static void doubt_plant(struct feeding *feeding, enum flow_reason reason,
                        const flow_vertex_array *plant)
{
    for (size_t i = 0; i < plant->count; i++)
        flow_doubt(&feeding->supply.doubts, reason,
                   flow_vertex(feeding->circuits, plant->items[i])->plant, feeding->arena);
}

static void follow(struct feeding *feeding, enum flow_way side)
{
    struct flow_supply *supply = &feeding->supply;
    size_t start_count = 0;
    const flow_vertex_array route = walk(feeding, side, &start_count);

    supply->is_in_series &= is_in_series(feeding, side, &route, start_count);
    for (size_t i = 0; i < route.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(feeding->circuits, route.items[i]);
        const struct flow_facts *facts = &feeding->dependence->facts[route.items[i]];

        ARRAY_PUSH(feeding->arena, &supply->route, vertex->element);
        if (i < start_count)
            continue;
        add_stops(feeding, vertex);
        /* Only water comes back, so only there can the return be mistaken for the supply. */
        if (is_mover_or_control(vertex) && facts->is_closed && facts->side == FLOW_EITHER &&
            vertex->edges[0].way == FLOW_EITHER)
            flow_doubt(&supply->doubts, FLOW_NO_DIRECTION, vertex->element, feeding->arena);
    }
    doubt_beginnings(feeding, side, &route, start_count);

    if (side == FLOW_UP)
        return;
    /* A second boiler whose flow is drawn backwards feeds the way all the same. */
    const struct flow_blocks blocks =
        flow_find_blocks(feeding->dependence, feeding->circuits, &route, feeding->arena);
    doubt_plant(feeding, FLOW_WRONG_FLOW, &blocks.opposed);
}

static bool is_no_plant_or_terminal(const struct flow_vertex *vertex)
{
    return !flow_bounds_piece(vertex);
}

/* What no plant reaches may be joined to some all the same, or lie in a run that ends open. */
static void doubt_strays(struct feeding *feeding)
{
    struct flow_doubts *doubts = &feeding->supply.doubts;
    const flow_vertex_array piece = flow_reach(feeding->circuits, &feeding->strays, FLOW_EITHER,
                                               is_no_plant_or_terminal, feeding->arena);
    flow_vertex_array opposed = {0};

    if (doubts->subjects[FLOW_UNJOINED].count == 0 &&
        feeding->supply.plant.count + feeding->supply.mains.count > 0)
        return;
    for (size_t i = 0; i < piece.count; i++) {
        const uint32_t place = piece.items[i];

        if (flow_vertex(feeding->circuits, place)->plant &&
            !feeding->dependence->facts[place].only_takes &&
            doubts->subjects[FLOW_OPEN_END].count == 0)
            ARRAY_PUSH(feeding->arena, &opposed, place);
    }
    /* A circuit that goes round a pump alone may have lost its plant at any open end. */
    for (size_t i = 0; opposed.count == 0 && i < piece.count; i++) {
        if (feeding->dependence->facts[piece.items[i]].is_closed &&
            !flow_bounds_piece(flow_vertex(feeding->circuits, piece.items[i])))
            flow_doubt_open_ends(doubts, feeding->circuits, piece.items[i], FLOW_EITHER,
                                 feeding->arena);
    }
    doubt_plant(feeding, FLOW_WRONG_FLOW, &opposed);
    if (opposed.count > 0 && feeding->strays.count == doubts->subjects[FLOW_UNJOINED].count)
        doubts->subjects[FLOW_UNJOINED].count = 0;
}

/* Plant may feed the plant that is asked about over joints that leave open which feeds which. */
static void doubt_other_plant(struct feeding *feeding)
{
    flow_vertex_array plant = {0};

    for (size_t i = 0; i < feeding->starts[FLOW_DOWN].count; i++) {
        const uint32_t place = feeding->starts[FLOW_DOWN].items[i];

        if (flow_vertex(feeding->circuits, place)->plant)
            ARRAY_PUSH(feeding->arena, &plant, place);
        if (feeding->dependence->facts[place].has_unknown_sides)
            doubt_plant(feeding, FLOW_UNKNOWN_SIDES,
                        &(flow_vertex_array){&feeding->starts[FLOW_DOWN].items[i], 1, 0});
    }
    const struct flow_blocks blocks =
        flow_find_blocks(feeding->dependence, feeding->circuits, &plant, feeding->arena);
    if (plant.count > 0 &&
        !flow_place_at(feeding->dependence, FLOW_DOWN, plant.items[0])->is_source)
        doubt_plant(feeding, FLOW_UNKNOWN_SIDES, &blocks.two_sided);
    if (feeding->supply.plant.count == 0)
        doubt_plant(feeding, FLOW_NO_DIRECTION, &blocks.undirected);
}

struct flow_supply flow_feeds(const struct flow_dependence *dependence,
                              struct flow_circuits *circuits, const net_nodes *subjects,
                              struct arena *arena)
{
    const net_nodes nodes = flow_nodes_asked(subjects, arena);
    struct feeding feeding = {.dependence = dependence,
                              .circuits = circuits,
                              .supply.is_in_series = nodes.count == 1,
                              .arena = arena};
    struct flow_supply *supply = &feeding.supply;

    for (size_t i = 0; i < nodes.count; i++)
        add_starts(&feeding, nodes.items[i]);
    follow(&feeding, FLOW_DOWN);
    supply->is_drawn_from = supply->plant.count == 0 && feeding.starts[FLOW_UP].count > 0;
    follow(&feeding, FLOW_UP);
    supply->is_in_series &= supply->plant.count <= 1;
    doubt_strays(&feeding);
    doubt_other_plant(&feeding);
    net_nodes_tidy(&supply->route);
    net_nodes_tidy(&supply->mains);
    flow_tidy_doubts(&supply->doubts);
    return *supply;
}
