#include "flow/steps.h"

#include "flow/doubts.h"
#include "measure/ends.h"
#include "measure/segment.h"
#include "measure/words.h"
#include "net/classes.h"

struct spreading {
    const struct flow_circuits *circuits;
    const struct flow_facts *facts;
    enum flow_way way;
    struct flow_steps *steps;
    const struct flow_steps *other; /* those of the other side, if they are known yet */
    flow_vertex_array queue;
    flow_vertex_array terminals; /* those of this level, which are left in the next */
    struct map outlets;          /* the pairs of a vertex of plant and a piece that it feeds */
    struct arena *arena;
};

/* A run that leads from plant to nothing is a branch with a gap, unless it may be a main or an
 * intake. */
static bool is_cut_branch(const struct flow_facts *carrier)
{
    return carrier->is_stub && carrier->medium != MEASURE_COLD_WATER &&
           carrier->medium != MEASURE_FUEL && carrier->medium != MEASURE_OUTDOOR_AIR &&
           (carrier->is_closed || carrier->is_side_stated);
}

static bool is_inlet(const struct flow_facts *plant, const struct flow_facts *carrier)
{
    return plant->only_takes || carrier->is_on_main ||
           (carrier->medium == MEASURE_COLD_WATER && plant->makes_hot_water);
}

static bool may_lead_to_terminals(const struct flow_facts *carrier)
{
    return carrier->meets_terminals || carrier->feeds_heater || is_cut_branch(carrier);
}

/* A joint with no direction leads out of plant if terminals lie that way, and otherwise into it. */
static bool can_enter_plant(const struct flow_facts *plant, const struct flow_facts *carrier)
{
    return is_inlet(plant, carrier) || !may_lead_to_terminals(carrier);
}

static bool can_leave_plant(const struct flow_facts *plant, const struct flow_facts *carrier)
{
    if (is_inlet(plant, carrier) || carrier->medium == MEASURE_FUEL)
        return false;
    return may_lead_to_terminals(carrier) || !plant->meets_terminals;
}

/* Radiators may be in series and a cistern fills its pan, but a basin passes nothing on. */
static bool can_leave_terminal(const struct flow_vertex *terminal, const struct flow_facts *facts,
                               bool is_directed)
{
    if (net_acts_as(terminal->element, IFC_SanitaryTerminal, IFC_SanitaryTerminalType))
        return measure_is_typed(terminal->element, "CISTERN");
    return is_directed || facts->kind != IFC_KIND_PIPE || facts->side == FLOW_UP ||
           flow_is_circulated(terminal, facts);
}

/* Hot water leaves a heater by its outlet, comes back by its circulation, and gets into no cold
 * pipe. */
static bool runs_against_use(const struct flow_facts *from, const struct flow_facts *to)
{
    if (to->is_circulation)
        return from->medium != MEASURE_HOT_WATER;
    return from->is_blender && to->medium == MEASURE_COLD_WATER;
}

/* Pipes often have no direction where the ports of their tank or heater have. */
static enum flow_way way_of(const struct spreading *spreading, uint32_t from,
                            const struct flow_edge *edge)
{
    if (edge->way != FLOW_EITHER)
        return edge->way;
    if (spreading->facts[from].has_true_ports && edge->out && net_flow_is_directed(edge->out->flow))
        return edge->out->flow == NET_SOURCE ? FLOW_DOWN : FLOW_UP;
    if (spreading->facts[edge->to].has_true_ports && edge->in &&
        net_flow_is_directed(edge->in->flow))
        return edge->in->flow == NET_SINK ? FLOW_DOWN : FLOW_UP;
    return FLOW_EITHER;
}

/* Whether the medium could go this way at all. `flow` is the edge's way, seen from `from`. */
static bool can_step(const struct spreading *spreading, uint32_t from, uint32_t to,
                     enum flow_way flow)
{
    const enum flow_way against = flow_opposite_way(spreading->way);

    if (spreading->facts[from].is_intake || spreading->facts[to].is_intake)
        flow = FLOW_EITHER;
    if (flow == against)
        return false;
    const struct flow_vertex *near = flow_vertex(spreading->circuits, from);
    const struct flow_vertex *far = flow_vertex(spreading->circuits, to);
    const struct flow_facts *facts = spreading->facts;
    const struct flow_facts *carrier = &facts[flow_carrier(spreading->circuits, from, to)];
    const bool is_directed = flow != FLOW_EITHER;

    if (near->plant && near->plant == far->plant)
        return facts[from].side != against && facts[to].side != against;
    if (facts[to].has_unknown_sides)
        return false;
    if (carrier->side == against && (!is_directed || carrier->is_side_stated))
        return false;
    if (far->role == MEASURE_TERMINAL) {
        if (facts[to].is_open_air || (facts[to].side == against && facts[to].is_side_stated))
            return false;
    } else if (flow_joint_parts_media(spreading->circuits, facts, from, to) ||
               (!is_directed && runs_against_use(&facts[from], &facts[to]))) {
        return false;
    }
    if (facts[from].is_circulation && facts[to].medium != MEASURE_HOT_WATER &&
        !flow_bounds_piece(far))
        return false;
    if (near->role == MEASURE_TERMINAL && !can_leave_terminal(near, &facts[from], is_directed))
        return false;
    if (is_directed || (near->plant && far->plant))
        return true;
    return (!near->plant || can_leave_plant(&facts[from], carrier)) &&
           (!far->plant || can_enter_plant(&facts[to], carrier));
}

static uint64_t pair_of(uint32_t plant, uint32_t piece)
{
    return (uint64_t)plant << 32 | piece;
}

static void add_source(struct spreading *spreading, uint32_t place, enum flow_origin origin)
{
    spreading->steps->places[place] =
        (struct flow_place){.origin = (uint8_t)origin,
                            .is_source = true,
                            .is_from_two_sided = spreading->facts[place].has_unknown_sides};
    ARRAY_PUSH(spreading->arena, &spreading->queue, place);
}

static bool counts_as_level(const struct spreading *spreading, uint32_t place)
{
    return flow_vertex(spreading->circuits, place)->role == MEASURE_TERMINAL &&
           !spreading->facts[place].is_open_air;
}

/* What has come into a mixing valve does not go back by the same pipe. */
static void make_one_way(struct spreading *spreading, uint32_t from, const struct flow_edge *edge)
{
    const struct flow_vertex *far = flow_vertex(spreading->circuits, edge->to);

    *flow_flags_of(spreading->circuits, spreading->steps, edge) = FLOW_STEP_OUT;
    for (size_t i = 0; i < far->edge_count; i++) {
        if (far->edges[i].to == from)
            *flow_flags_of(spreading->circuits, spreading->steps, &far->edges[i]) &=
                (uint8_t)~FLOW_STEP_OUT;
    }
}

/* Water that has been through a terminal, or is in the return, only comes back to plant. */
static bool only_comes_back(const struct spreading *spreading, uint32_t from, uint32_t to,
                            uint32_t level)
{
    const struct flow_facts *facts = &spreading->facts[from];

    /* What came in at a gap and goes round by a header or a bypass is no supply of the rest. */
    if (level > 0 && facts->is_closed && spreading->steps->places[from].origin != FLOW_FROM_PLANT &&
        facts->side != spreading->way && spreading->facts[to].side == spreading->way &&
        !flow_bounds_piece(flow_vertex(spreading->circuits, from)) &&
        !flow_bounds_piece(flow_vertex(spreading->circuits, to)))
        return true;
    return flow_vertex(spreading->circuits, to)->plant &&
           (level > 0 || (facts->is_closed && facts->side == flow_opposite_way(spreading->way)));
}

static void leave(struct spreading *spreading, uint32_t from)
{
    const struct flow_vertex *vertex = flow_vertex(spreading->circuits, from);
    struct flow_place *places = spreading->steps->places;
    const uint32_t level = places[from].level + counts_as_level(spreading, from);

    for (size_t i = 0; i < vertex->edge_count; i++) {
        const uint32_t to = vertex->edges[i].to;

        if (!(*flow_flags_of(spreading->circuits, spreading->steps, &vertex->edges[i]) &
              FLOW_STEP_OUT))
            continue;
        if (vertex->plant)
            (void)map_add(spreading->arena, &spreading->outlets,
                          pair_of(from, spreading->facts[to].piece));
        if (places[to].origin || only_comes_back(spreading, from, to, level))
            continue;
        if (spreading->facts[to].is_blender)
            make_one_way(spreading, from, &vertex->edges[i]);
        places[to] = (struct flow_place){.level = level,
                                         .origin = places[from].origin,
                                         .is_from_two_sided = places[from].is_from_two_sided};
        ARRAY_PUSH(spreading->arena,
                   counts_as_level(spreading, to) ? &spreading->terminals : &spreading->queue, to);
    }
}

/* From the sources in the queue: first to all that lies before any terminal, then past one. */
static void spread(struct spreading *spreading)
{
    while (spreading->queue.count > 0) {
        for (size_t i = 0; i < spreading->queue.count; i++)
            leave(spreading, spreading->queue.items[i]);
        const flow_vertex_array spent = spreading->queue;
        spreading->queue = spreading->terminals;
        spreading->terminals = spent;
        spreading->terminals.count = 0;
    }
}

static bool has_flag(const struct spreading *spreading, const struct flow_vertex *vertex,
                     size_t edge, uint8_t flag)
{
    return *flow_flags_of(spreading->circuits, spreading->steps, &vertex->edges[edge]) & flag;
}

/*
 * In a closed circuit all plant is downstream of all other. The plant of the best rank is the
 * source, and any that it reaches before a terminal is a buffer or a load, such as a coil.
 */
enum rank { MAKER, FEEDER, SIMPLE, MANY_SIDED, BUFFER, LOAD, BUSBAR, ANY_PART, RANK_COUNT };

static enum rank rank_in_closed_circuit(const struct spreading *spreading, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(spreading->circuits, place);
    const struct net_node *plant = vertex->plant;
    bool feeds_terminals = false;
    bool feeds_own_side = false;
    bool feeds_other_side = false;
    bool has_air = false;
    size_t sides = 0;

    if (measure_makes_heat_or_cold(plant))
        return MAKER;
    for (size_t i = 0; i < vertex->edge_count; i++) {
        const struct flow_facts *next = &spreading->facts[vertex->edges[i].to];

        if (!has_flag(spreading, vertex, i, FLOW_STEP_OUT))
            continue;
        feeds_terminals |= next->meets_terminals && next->side == spreading->way;
        feeds_own_side |= next->side == spreading->way;
        feeds_other_side |= next->side == flow_opposite_way(spreading->way);
    }
    for (uint32_t at = flow_vertex_at(spreading->circuits, plant);
         flow_is_vertex_of(spreading->circuits, at, plant); at++) {
        has_air |= flow_vertex(spreading->circuits, at)->kind == IFC_KIND_DUCT;
        sides += flow_vertex(spreading->circuits, at)->kind == IFC_KIND_PIPE;
    }
    if (net_class_of(plant).role == NET_STORE)
        return feeds_terminals ? BUFFER : LOAD;
    if (feeds_own_side && vertex->edge_count <= 2)
        return FEEDER;
    if (has_air || (feeds_other_side && !feeds_own_side))
        return feeds_terminals ? BUFFER : LOAD;
    return sides <= 1 && vertex->edge_count <= 2 ? SIMPLE : MANY_SIDED;
}

/* A board's main switch comes before the breakers that it feeds. */
static enum rank rank_of(const struct spreading *spreading, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(spreading->circuits, place);

    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (has_flag(spreading, vertex, i, FLOW_STEP_IN) &&
            flow_vertex(spreading->circuits, vertex->edges[i].to)->plant == vertex->plant &&
            (vertex->element != vertex->plant || vertex->edges[i].way != FLOW_EITHER))
            return vertex->role == MEASURE_RUN ? BUSBAR : ANY_PART;
    }
    return spreading->facts[place].is_closed ? rank_in_closed_circuit(spreading, place) : MAKER;
}

static void spread_from_plant(struct spreading *spreading)
{
    flow_vertex_array ranked[RANK_COUNT] = {0};

    for (uint32_t i = 0; i < spreading->circuits->vertices.count; i++) {
        if (!flow_vertex(spreading->circuits, i)->plant)
            continue;
        const enum rank rank = rank_of(spreading, i);
        ARRAY_PUSH(spreading->arena, &ranked[rank], i);
    }
    for (enum rank rank = MAKER; rank < RANK_COUNT; rank++) {
        for (size_t i = 0; i < ranked[rank].count; i++) {
            if (!spreading->steps->places[ranked[rank].items[i]].origin)
                add_source(spreading, ranked[rank].items[i], FLOW_FROM_PLANT);
            if (rank >= BUSBAR)
                spread(spreading);
        }
        spread(spreading);
    }
}

/* A gap in a supply pipe is not where a return ends, though the flow leaves the model at both. */
static bool lies_on_other_side(const struct spreading *spreading, uint32_t place)
{
    const struct flow_facts *facts = &spreading->facts[place];
    const struct flow_place *other = spreading->other ? &spreading->other->places[place] : NULL;

    if (facts->side == flow_opposite_way(spreading->way))
        return facts->is_side_stated || facts->is_closed ||
               (facts->kind == IFC_KIND_PIPE && facts->meets_plant && facts->meets_terminals);
    return facts->is_closed && facts->side == FLOW_EITHER && other &&
           other->origin == FLOW_FROM_PLANT && other->level == 0;
}

/* Whether a run begins at the vertex, and whether the flows say so or only allow it. */
static enum flow_origin end_at(const struct spreading *spreading, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(spreading->circuits, place);
    const struct net_node *element = vertex->element;
    const enum net_flow inwards = spreading->way == FLOW_DOWN ? NET_SINK : NET_SOURCE;
    const bool is_last = vertex->edge_count == 1 && element->ports.count <= 1;
    enum flow_origin origin = FLOW_NOT_REACHED;

    if (vertex->role == MEASURE_TERMINAL)
        return spreading->facts[place].is_open_air && spreading->facts[place].kind != IFC_KIND_PIPE
                   ? FLOW_FROM_OPEN_AIR
                   : FLOW_NOT_REACHED;
    if (lies_on_other_side(spreading, place))
        return FLOW_NOT_REACHED;
    if (vertex->edge_count == 1 && !has_flag(spreading, vertex, 0, FLOW_STEP_IN) &&
        has_flag(spreading, vertex, 0, FLOW_STEP_OUT))
        return FLOW_FROM_END;
    if (is_last &&
        (measure_is_segment(element) || (!element->is_run && !spreading->facts[place].is_closed)))
        return FLOW_FROM_GUESSED_END;
    for (size_t i = 0; vertex->edge_count != element->ports.count && i < element->ports.count;
         i++) {
        const struct net_node *port = element->ports.items[i];

        if (!net_is_open(port) || flow_vertex_at(spreading->circuits, port) != place)
            continue;
        if (port->flow == inwards)
            return FLOW_FROM_END;
        if (!net_flow_is_directed(port->flow))
            origin = FLOW_FROM_GUESSED_END;
    }
    return origin;
}

/* A branch pump lies in the supply of another source, and is no place where the return ends. */
static bool is_supplied_from_elsewhere(const struct spreading *spreading, uint32_t mover)
{
    const struct flow_vertex *vertex = flow_vertex(spreading->circuits, mover);
    const struct flow_facts *facts = &spreading->facts[mover];

    if (!facts->is_closed)
        return facts->kind == IFC_KIND_PIPE && facts->meets_plant &&
               lies_on_other_side(spreading, mover);
    for (size_t i = 0; spreading->other && i < vertex->edge_count; i++) {
        const struct flow_place *before = &spreading->other->places[vertex->edges[i].to];

        if (vertex->edges[i].way == FLOW_UP && before->origin && before->level == 0)
            return true;
    }
    return spreading->other && !spreading->other->places[mover].is_source &&
           spreading->other->places[mover].origin && spreading->other->places[mover].level == 0;
}

static void spread_from_movers(struct spreading *spreading, bool only_in_loops)
{
    for (uint32_t i = 0; i < spreading->circuits->vertices.count; i++) {
        if (flow_vertex(spreading->circuits, i)->role == MEASURE_MOVER &&
            !spreading->steps->places[i].origin && !is_supplied_from_elsewhere(spreading, i) &&
            (!only_in_loops || spreading->facts[i].is_pump_loop))
            add_source(spreading, i, FLOW_FROM_MOVER);
    }
    spread(spreading);
}

/* A piece that has only one end which could be its source leaves nothing to guess. */
static void spread_from_ends(struct spreading *spreading, bool only_of_known_side)
{
    flow_vertex_array ends[FLOW_FROM_GUESSED_END + 1] = {0};
    struct map guesses = {0}; /* how many each piece has */

    for (uint32_t i = 0; i < spreading->circuits->vertices.count; i++) {
        const uint32_t piece = spreading->facts[i].piece;

        if (spreading->steps->places[i].origin ||
            (only_of_known_side &&
             (!spreading->facts[i].is_pump_loop || spreading->facts[i].side != spreading->way)))
            continue;
        const enum flow_origin origin = end_at(spreading, i);

        if (!origin ||
            (origin == FLOW_FROM_GUESSED_END &&
             (measure_ends_run(flow_vertex(spreading->circuits, i)->element, spreading->arena) ||
              flow_is_discharge(spreading->circuits, i, spreading->arena))))
            continue;
        ARRAY_PUSH(spreading->arena, &ends[origin], i);
        if (origin == FLOW_FROM_GUESSED_END)
            map_set_number(spreading->arena, &guesses, piece, map_get(&guesses, piece).number + 1);
    }
    for (enum flow_origin origin = FLOW_FROM_OPEN_AIR; origin <= FLOW_FROM_GUESSED_END; origin++) {
        for (size_t i = 0; i < ends[origin].count; i++) {
            const uint32_t end = ends[origin].items[i];
            const bool is_alone = origin == FLOW_FROM_GUESSED_END &&
                                  map_get(&guesses, spreading->facts[end].piece).number == 1;

            if (!spreading->steps->places[end].origin)
                add_source(spreading, end, is_alone ? FLOW_FROM_END : origin);
        }
        spread(spreading);
    }
}

/* Mains water goes on through a heater, and outdoor air through an air handler. */
static bool goes_through_plant(const struct spreading *spreading, uint32_t from, uint32_t plant)
{
    const struct flow_facts *facts = &spreading->facts[from];
    const struct flow_place *near = &spreading->steps->places[from];
    const struct flow_place *far = &spreading->steps->places[plant];

    /* What comes from an exchanger to a buffer that other plant feeds may well be a return. */
    if (spreading->facts[plant].is_closed && facts->is_closed)
        return near->origin == FLOW_FROM_PLANT && !far->is_source &&
               (!near->is_from_two_sided || far->is_from_two_sided);
    /* Hot water that circulates back to its heater is not on its way to any tap. */
    if (near->origin == FLOW_FROM_PLANT)
        return facts->medium == MEASURE_COLD_WATER ||
               !map_get(&spreading->outlets, pair_of(plant, facts->piece)).number;
    /* Any other duct that ends open may be an extract duct with a gap in it. */
    return facts->kind != IFC_KIND_DUCT || near->origin == FLOW_FROM_OPEN_AIR ||
           facts->medium == MEASURE_OUTDOOR_AIR || facts->is_side_stated;
}

/* Whether a step that is possible leads away from the sources, now that all have spread. */
static bool leads_on(const struct spreading *spreading, uint32_t from, uint32_t to)
{
    const struct flow_place *near = &spreading->steps->places[from];
    const struct flow_place *far = &spreading->steps->places[to];
    const struct flow_vertex *vertex = flow_vertex(spreading->circuits, to);

    if (!near->origin || !far->origin ||
        near->level + counts_as_level(spreading, from) > far->level)
        return false;
    if (vertex->plant)
        return vertex->plant == flow_vertex(spreading->circuits, from)->plant ||
               goes_through_plant(spreading, from, to);
    if (near->origin <= FLOW_FROM_MOVER || far->origin > FLOW_FROM_MOVER)
        return true;
    /* A main shares a tap or a mixing valve with plant. A vessel or a stub shares nothing. */
    return vertex->role == MEASURE_TERMINAL || spreading->facts[to].is_blender ||
           (vertex->role == MEASURE_CONTROL && !spreading->facts[to].is_closed);
}

bool flow_find_steps(const struct flow_circuits *circuits, const struct flow_facts *facts,
                     enum flow_way way, const struct flow_steps *other, struct flow_steps *steps,
                     struct arena *arena)
{
    struct arena scratch = {0};
    struct spreading spreading = {.circuits = circuits,
                                  .facts = facts,
                                  .way = way,
                                  .steps = steps,
                                  .other = other,
                                  .arena = &scratch};

    *steps = (struct flow_steps){ARENA_NEW(arena, struct flow_place, circuits->vertices.count + 1),
                                 ARENA_NEW(arena, uint8_t, circuits->edge_room)};
    if (!steps->places || !steps->flags)
        return false;
    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);

        for (const struct flow_edge *edge = vertex->edges;
             edge < vertex->edges + vertex->edge_count; edge++) {
            const enum flow_way flow = way_of(&spreading, i, edge);
            const bool out = can_step(&spreading, i, edge->to, flow);
            const bool in = can_step(&spreading, edge->to, i, flow_opposite_way(flow));

            *flow_flags_of(circuits, steps, edge) =
                (out ? FLOW_STEP_OUT : 0) | (in ? FLOW_STEP_IN : 0);
        }
    }
    spread_from_plant(&spreading);
    /* In a loop with a pump, an open end is a stub, unless it is known to lie on this side. */
    spread_from_ends(&spreading, true);
    spread_from_movers(&spreading, true);
    spread_from_ends(&spreading, false);
    spread_from_movers(&spreading, false);
    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);

        for (size_t j = 0; j < vertex->edge_count; j++) {
            uint8_t *flags = flow_flags_of(circuits, steps, &vertex->edges[j]);

            if ((*flags & FLOW_STEP_OUT) && !leads_on(&spreading, i, vertex->edges[j].to))
                *flags &= (uint8_t)~FLOW_STEP_OUT;
            if ((*flags & FLOW_STEP_IN) && !leads_on(&spreading, vertex->edges[j].to, i))
                *flags &= (uint8_t)~FLOW_STEP_IN;
        }
    }
    arena_finish(&scratch, arena);
    return !arena->failed;
}
