#include "flow/dependence.h"

#include "flow/doubts.h"
#include "flow/reach.h"
#include "net/cache.h"

/* Whether all steps into a terminal come from what lies nearer to the plant on the other side. */
static bool is_entered_from_other_side(const struct flow_dependence *dependence, enum flow_way side,
                                       uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, place);
    const enum flow_way other = flow_opposite_way(side);

    for (size_t i = 0; i < vertex->edge_count; i++) {
        const struct flow_place *before = flow_place_at(dependence, other, vertex->edges[i].to);

        if (flow_edge_leads_back(dependence, side, &vertex->edges[i]) &&
            (!before->origin || before->level >= flow_place_at(dependence, other, place)->level))
            return false;
    }
    return true;
}

/* The steps also reach a radiator that is fed from the return, or a grille behind a wrong flow. */
static void find_served(struct flow_dependence *dependence, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, place);
    struct flow_place *supply = &dependence->sides[FLOW_DOWN].places[place];
    struct flow_place *back = &dependence->sides[FLOW_UP].places[place];

    if ((vertex->is_unserved && dependence->facts[place].medium != MEASURE_WASTE_WATER) ||
        dependence->facts[place].is_open_air)
        return;
    supply->is_served = supply->origin != FLOW_NOT_REACHED;
    back->is_served = back->origin != FLOW_NOT_REACHED;
    if (!flow_is_circulated(vertex, &dependence->facts[place]))
        return;
    if (supply->level > 0 && back->level > 0 &&
        is_entered_from_other_side(dependence, FLOW_DOWN, place) &&
        is_entered_from_other_side(dependence, FLOW_UP, place))
        supply->is_served = false;
    back->is_served &= supply->is_served || vertex->edge_count == 1;
}

/* The vertices that serve nothing and that flow passes on its way from the return to `mixer`. */
static flow_vertex_array bypass_before(const struct flow_dependence *dependence,
                                       struct flow_circuits *circuits, uint32_t last,
                                       uint32_t mixer, struct arena *arena)
{
    flow_vertex_array bypass = {0};
    bool leaves_return = false;

    flow_enqueue(circuits, &bypass, last, arena);
    for (size_t i = 0; i < bypass.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, bypass.items[i]);
        struct flow_doubts ends = {0};

        /* What leads up to a gap is the return itself, which has lost its terminals. */
        flow_doubt_open_ends(&ends, circuits, bypass.items[i], FLOW_UP, arena);
        if (!flow_is_complete(&ends))
            return (flow_vertex_array){0};
        for (size_t j = 0; j < vertex->edge_count; j++) {
            const uint32_t from = vertex->edges[j].to;

            if (!flow_edge_goes(&vertex->edges[j], FLOW_UP) || from == mixer ||
                flow_bounds_piece(flow_vertex(circuits, from)))
                continue;
            if (!flow_serves_any(dependence, from))
                flow_enqueue(circuits, &bypass, from, arena);
            else
                leaves_return |= flow_place_at(dependence, FLOW_DOWN, from)->terminals.count == 0;
        }
    }
    return leaves_return ? bypass : (flow_vertex_array){0};
}

/* The bypass of a mixing circuit carries the water of all its terminals round again. */
static void serve_by_bypasses(struct flow_dependence *dependence, struct flow_circuits *circuits,
                              struct arena *arena)
{
    struct flow_steps *supply = &dependence->sides[FLOW_DOWN];

    flow_start_walk(circuits);
    for (uint32_t mixer = 0; mixer < circuits->vertices.count; mixer++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, mixer);

        if (vertex->element->ports.count < 3 || flow_bounds_piece(vertex) ||
            supply->places[mixer].terminals.count == 0 ||
            flow_place_at(dependence, FLOW_UP, mixer)->terminals.count > 0)
            continue;
        for (size_t i = 0; i < vertex->edge_count; i++) {
            const uint32_t last = vertex->edges[i].to;

            if (vertex->edges[i].way != FLOW_UP || flow_serves_any(dependence, last) ||
                flow_bounds_piece(flow_vertex(circuits, last)))
                continue;
            const flow_vertex_array bypass =
                bypass_before(dependence, circuits, last, mixer, arena);
            for (size_t j = 0; j < bypass.count; j++) {
                const struct flow_vertex *member = flow_vertex(circuits, bypass.items[j]);

                supply->places[bypass.items[j]].terminals = supply->places[mixer].terminals;
                supply->places[bypass.items[j]].is_shared = true;
                for (size_t k = 0; k < member->edge_count; k++) {
                    if (member->edges[k].way == FLOW_DOWN)
                        *flow_flags_of(circuits, supply, &member->edges[k]) |= FLOW_BYPASS;
                }
            }
        }
    }
}

/* Where pumps share a header and there is no plant, each moves its own branch and not the rest. */
static void keep_pumps_to_branches(struct flow_dependence *dependence)
{
    for (uint32_t i = 0; i < dependence->circuits->vertices.count; i++) {
        struct flow_place *supply = &dependence->sides[FLOW_DOWN].places[i];
        struct flow_place *back = &dependence->sides[FLOW_UP].places[i];

        if (!dependence->facts[i].is_pump_loop ||
            flow_vertex(dependence->circuits, i)->role != MEASURE_MOVER ||
            supply->terminals.count == 0 || back->terminals.count == 0)
            continue;
        struct flow_place *wider =
            flow_spans_size(back->terminals) < flow_spans_size(supply->terminals) ? supply : back;
        wider->terminals = (struct flow_spans){0};
    }
}

/* Taps and sockets may hang on a main. Radiators and diffusers need plant or a mover. */
static bool is_joined(const struct flow_dependence *dependence, uint32_t place)
{
    const struct flow_facts *facts = &dependence->facts[place];

    return facts->has_driver || facts->is_open_air ||
           (!facts->is_closed && facts->kind != IFC_KIND_DUCT &&
            flow_serves_any(dependence, place));
}

static bool hangs_on_plant(const struct flow_dependence *dependence, enum flow_way side,
                           uint32_t place)
{
    const struct flow_place *own = flow_place_at(dependence, side, place);

    return own->is_served && own->origin < FLOW_FROM_END;
}

static bool is_loose(const struct flow_dependence *dependence, uint32_t place)
{
    const struct flow_facts *facts = &dependence->facts[place];
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, place);
    const bool is_supplied = hangs_on_plant(dependence, FLOW_DOWN, place);
    const bool is_drawn_from = hangs_on_plant(dependence, FLOW_UP, place);

    if (flow_is_circulated(vertex, facts))
        return !is_supplied || !is_drawn_from;
    /* One vertex may hold both the taps and the waste of a basin. */
    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (measure_is_tap_water(dependence->facts[vertex->edges[i].to].medium))
            return !is_supplied;
    }
    return !is_supplied && !is_drawn_from && !facts->is_open_air &&
           facts->medium != MEASURE_WASTE_WATER;
}

/* A sub-board whose feed has a gap is loose, and all its terminals with it. */
static bool lacks_feed(const struct flow_dependence *dependence, uint32_t plant)
{
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, plant);
    const net_nodes *ports = &vertex->element->ports;

    if (dependence->facts[plant].kind == IFC_KIND_DUCT || !flow_serves_any(dependence, plant))
        return false;
    for (size_t i = 0; i < ports->count; i++) {
        if (net_is_open(ports->items[i]) && ports->items[i]->flow == NET_SINK &&
            flow_vertex_at(dependence->circuits, ports->items[i]) == plant)
            return true;
    }
    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (flow_edge_leads_back(dependence, FLOW_DOWN, &vertex->edges[i]) &&
            flow_place_at(dependence, FLOW_DOWN, vertex->edges[i].to)->origin >= FLOW_FROM_END)
            return true;
    }
    return false;
}

static void list_terminals(struct flow_dependence *dependence, struct arena *arena)
{
    const struct flow_circuits *circuits = dependence->circuits;

    for (uint32_t i = 0; i < circuits->vertices.count;) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);
        bool has_source = false;

        if (vertex->role != MEASURE_TERMINAL) {
            dependence->has_loose_terminals[dependence->facts[i].kind] |=
                vertex->plant && lacks_feed(dependence, i);
            i++;
            continue;
        }
        (void)flow_number(circuits, &dependence->numbers, vertex->element, arena);
        for (; flow_is_vertex_of(circuits, i, vertex->element); i++) {
            has_source |= is_joined(dependence, i);
            dependence->has_loose_terminals[dependence->facts[i].kind] |= is_loose(dependence, i);
            dependence->has_loose_taps |= dependence->facts[i].kind == IFC_KIND_PIPE &&
                                          !dependence->facts[i].is_closed &&
                                          is_loose(dependence, i);
        }
        if (!has_source)
            ARRAY_PUSH(arena, &dependence->unjoined, vertex->element);
    }
    net_nodes_tidy(&dependence->unjoined);
}

static void *build(const struct net *net, struct arena *arena)
{
    struct flow_dependence *dependence = ARENA_NEW(arena, struct flow_dependence, 1);
    struct flow_circuits *circuits = dependence ? flow_circuits_of(net, arena) : NULL;
    const struct flow_facts *facts = circuits ? flow_survey(circuits, arena) : NULL;

    if (!facts)
        return NULL;
    *dependence = (struct flow_dependence){
        .circuits = circuits,
        .facts = facts,
        .numbers.of_vertex = ARENA_NEW(arena, uint32_t, circuits->vertices.count + 1)};
    if (!flow_find_steps(circuits, facts, FLOW_DOWN, NULL, &dependence->sides[FLOW_DOWN], arena) ||
        !flow_find_steps(circuits, facts, FLOW_UP, &dependence->sides[FLOW_DOWN],
                         &dependence->sides[FLOW_UP], arena))
        return NULL;
    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        if (flow_vertex(circuits, i)->role == MEASURE_TERMINAL)
            find_served(dependence, i);
    }
    if (!flow_close_steps(circuits, &dependence->sides[FLOW_DOWN], &dependence->numbers, arena) ||
        !flow_close_steps(circuits, &dependence->sides[FLOW_UP], &dependence->numbers, arena))
        return NULL;
    keep_pumps_to_branches(dependence);
    serve_by_bypasses(dependence, circuits, arena);
    list_terminals(dependence, arena);
    dependence->errands = flow_find_errands(circuits, facts, dependence->sides, arena);
    return dependence->errands ? dependence : NULL;
}

const struct flow_dependence *flow_dependence_of(const struct net *net, struct arena *arena)
{
    return net_cached(net, NET_CACHED_DEPENDENCE, build, arena);
}

enum flow_way flow_way_taken(const struct flow_dependence *dependence, const struct flow_edge *edge)
{
    bool goes[2] = {false, false}; /* by way */

    for (enum flow_way side = FLOW_UP; side <= FLOW_DOWN && edge->way == FLOW_EITHER; side++) {
        const enum flow_origin origin = flow_place_at(dependence, side, edge->to)->origin;

        if (origin == FLOW_FROM_GUESSED_END)
            continue;
        goes[side] |= flow_edge_serves(dependence, side, edge);
        goes[flow_opposite_way(side)] |= flow_edge_leads_back(dependence, side, edge);
    }
    if (goes[FLOW_UP] == goes[FLOW_DOWN])
        return edge->way;
    return goes[FLOW_DOWN] ? FLOW_DOWN : FLOW_UP;
}
