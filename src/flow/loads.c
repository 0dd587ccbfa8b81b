/*
 * The terminals of a vertex are a few stretches of their numbers (flow/spans.h). With running
 * totals over those numbers, each stretch takes one subtraction.
 */
#include "flow/loads.h"

#include "base/interrupt.h"
#include "flow/questions.h"
#include "measure/design.h"

static const enum measure_design_value design_values[FLOW_QUANTITY_COUNT] = {MEASURE_FLOW_RATE,
                                                                             MEASURE_POWER};

/* The luminaire that a lamp is joined to, or else the terminal that it is part of; or NULL. */
static const struct net_node *whole_of(const struct flow_dependence *dependence,
                                       const struct flow_vertex *part)
{
    const struct net_node *whole = net_assembly_of(part->element);

    for (size_t i = 0; net_acts_as(part->element, IFC_Lamp, IFC_LampType) && i < part->edge_count;
         i++) {
        const struct net_node *next = flow_vertex(dependence->circuits, part->edges[i].to)->element;

        if (flow_edge_goes(&part->edges[i], FLOW_UP) &&
            net_acts_as(next, IFC_LightFixture, IFC_LightFixtureType))
            return next;
    }
    /* A whole that has no joints is in no sum, and so its parts must be. */
    for (int depth = 0; whole && depth < NET_DEEPEST_NESTING; depth++) {
        if (whole->category == NET_ELEMENT &&
            flow_serves_any(dependence, flow_vertex_at(dependence->circuits, whole)))
            return whole;
        whole = net_assembly_of(whole);
    }
    return NULL;
}

/* 0 for none. A beam may be rated both for heating and for cooling, and its plant tells which. */
static double value_in(const struct flow_facts *facts, const struct net_node *terminal,
                       enum measure_design_value which, struct arena *arena)
{
    const enum measure_duty duty = facts->lot == FLOW_HEATING ? MEASURE_HEATS : MEASURE_COOLS;
    const bool is_known = facts->lot == FLOW_HEATING || facts->lot == FLOW_COOLING;
    const double value = measure_design_value_for(terminal, which, facts->kind,
                                                  is_known ? duty : MEASURE_ANY_DUTY, arena);

    if (facts->lot != FLOW_CIRCUIT || value == 0)
        return value;
    const double heating =
        measure_design_value_for(terminal, which, facts->kind, MEASURE_HEATS, arena);
    const double cooling =
        measure_design_value_for(terminal, which, facts->kind, MEASURE_COOLS, arena);
    return heating > 0 && cooling > 0 && heating != cooling ? 0 : value;
}

struct flow_demand flow_demand_at(const struct flow_dependence *dependence, uint32_t terminal,
                                  struct arena *arena)
{
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, terminal);
    const struct net_node *whole = whole_of(dependence, vertex);
    const struct flow_facts *facts = &dependence->facts[terminal];
    struct flow_demand demand = {.lot = facts->lot};

    for (size_t i = 0; i < FLOW_QUANTITY_COUNT; i++) {
        demand.values[i] = value_in(facts, vertex->element, design_values[i], arena);
        demand.is_in_whole[i] = whole && value_in(facts, whole, design_values[i], arena) > 0;
    }
    return demand;
}

/* Of the terminals with a lower number. The extra digits keep a difference as exact as a sum. */
struct running_total {
    long double values[FLOW_QUANTITY_COUNT];
    uint32_t valued[FLOW_QUANTITY_COUNT];  /* those whose value is in it */
    uint32_t covered[FLOW_QUANTITY_COUNT]; /* those whose whole's is */
};

struct summing {
    const struct flow_dependence *dependence;
    struct running_total *totals[FLOW_LOT_COUNT]; /* NULL for a lot in which nothing has a value */
    bool *is_cut_short; /* by vertex: wrong flows keep a terminal out of its sum */
    struct arena *arena;
};

static void enter_demand(struct summing *summing, const struct net_node *terminal,
                         const struct flow_demand *demand)
{
    const struct flow_numbers *numbers = &summing->dependence->numbers;
    struct running_total **totals = &summing->totals[demand->lot];

    for (size_t i = 0; i < FLOW_QUANTITY_COUNT; i++) {
        if (demand->values[i] == 0 && !demand->is_in_whole[i])
            continue;
        if (!*totals)
            *totals = ARENA_NEW(summing->arena, struct running_total, numbers->terminals.count + 1);
        if (!*totals)
            return;
        struct running_total *after = &(*totals)[flow_number_of(summing->dependence, terminal) + 1];
        after->values[i] = demand->is_in_whole[i] ? 0 : demand->values[i];
        after->valued[i] = !demand->is_in_whole[i];
        after->covered[i] = demand->is_in_whole[i];
    }
}

/* False if no terminal has a value. */
static bool read_demands(struct summing *summing)
{
    const struct flow_dependence *dependence = summing->dependence;
    struct arena scratch = {0};
    bool has_any = false;

    for (uint32_t i = 0; i < dependence->circuits->vertices.count && !interrupt_pending(); i++) {
        if (flow_vertex(dependence->circuits, i)->role != MEASURE_TERMINAL)
            continue;
        const struct flow_demand demand = flow_demand_at(dependence, i, &scratch);
        enter_demand(summing, flow_vertex(dependence->circuits, i)->element, &demand);
        arena_recycle(&scratch, summing->arena);
    }
    arena_finish(&scratch, summing->arena);
    for (size_t lot = 0; lot < FLOW_LOT_COUNT; lot++) {
        struct running_total *totals = summing->totals[lot];

        has_any |= totals != NULL;
        for (size_t i = 0; totals && i < dependence->numbers.terminals.count; i++) {
            for (size_t j = 0; j < FLOW_QUANTITY_COUNT; j++) {
                totals[i + 1].values[j] += totals[i].values[j];
                totals[i + 1].valued[j] += totals[i].valued[j];
                totals[i + 1].covered[j] += totals[i].covered[j];
            }
        }
    }
    return has_any;
}

/* Spreads from each unserved terminal to the ways that it is joined to, and up those to the plant.
 */
static void find_cut_short(struct summing *summing)
{
    const struct flow_dependence *dependence = summing->dependence;
    const struct flow_circuits *circuits = dependence->circuits;
    flow_vertex_array queue = {0};

    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        if (flow_is_idle_terminal(dependence, i))
            ARRAY_PUSH(summing->arena, &queue, i);
    }
    for (size_t i = 0; i < queue.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, queue.items[i]);
        const bool is_on_way = flow_serves_any(dependence, queue.items[i]) || vertex->plant;

        for (const struct flow_edge *edge = vertex->edges;
             edge < vertex->edges + vertex->edge_count; edge++) {
            bool leads_back =
                !is_on_way && flow_vertex(circuits, edge->to)->role != MEASURE_TERMINAL;

            for (enum flow_way side = FLOW_UP; side <= FLOW_DOWN; side++)
                leads_back |=
                    flow_place_at(dependence, side, queue.items[i])->terminals.count > 0 &&
                    flow_edge_leads_back(dependence, side, edge);
            if (leads_back && !summing->is_cut_short[edge->to]) {
                summing->is_cut_short[edge->to] = true;
                ARRAY_PUSH(summing->arena, &queue, edge->to);
            }
        }
    }
}

/* NAN if none of them has a value. */
static double sum_over(const struct running_total *totals, struct flow_spans set,
                       enum flow_quantity which, bool *lacks_some)
{
    long double sum = 0;
    size_t valued = 0;
    size_t covered = 0;

    for (const struct flow_span *span = set.items; set.count > 0 && span < set.items + set.count;
         span++) {
        sum += totals[span->end].values[which] - totals[span->first].values[which];
        valued += totals[span->end].valued[which] - totals[span->first].valued[which];
        covered += totals[span->end].covered[which] - totals[span->first].covered[which];
    }
    *lacks_some = valued + covered < flow_spans_size(set);
    return valued > 0 ? (double)sum : NAN;
}

/* The terminals whose values pass the vertices of one lot whole; none if they are shared. */
static struct flow_spans terminals_summed(const struct summing *summing,
                                          const flow_vertex_array *vertices, enum flow_lot lot,
                                          enum flow_way side, struct arena *arena)
{
    const struct flow_dependence *dependence = summing->dependence;
    struct flow_union sets = {0};

    for (size_t i = 0; i < vertices->count; i++) {
        const uint32_t place = vertices->items[i];
        const struct flow_facts *facts = &dependence->facts[place];
        const struct flow_place *own = flow_place_at(dependence, side, place);

        if (facts->lot != lot)
            continue;
        if (own->is_shared || facts->may_mix_sides || summing->is_cut_short[place])
            return (struct flow_spans){0};
        flow_union_add(&sets, own->terminals, arena);
        if (facts->is_closed && flow_vertex(dependence->circuits, place)->plant)
            flow_union_add(&sets, flow_place_at(dependence, FLOW_UP, place)->terminals, arena);
    }
    return flow_union_take(&sets, arena);
}

static struct flow_served_load load_of(const struct summing *summing,
                                       const struct net_node *element, struct arena *arena)
{
    const struct flow_dependence *dependence = summing->dependence;
    const flow_vertex_array asked = flow_asked_vertices(dependence, element, arena);
    const enum flow_way side =
        flow_served_set(dependence, &asked, FLOW_DOWN, arena).count > 0 ? FLOW_DOWN : FLOW_UP;
    struct flow_served_load load = {.flow_rate = NAN, .power = NAN};

    for (enum flow_lot lot = 0; lot < FLOW_LOT_COUNT; lot++) {
        if (!summing->totals[lot])
            continue;
        const struct flow_spans set = terminals_summed(summing, &asked, lot, side, arena);
        if (isnan(load.flow_rate))
            load.flow_rate = sum_over(summing->totals[lot], set, FLOW_RATE, &load.lacks_flow_rate);
        if (isnan(load.power))
            load.power = sum_over(summing->totals[lot], set, FLOW_POWER, &load.lacks_power);
    }
    return load;
}

const struct flow_served_load *flow_loads(const struct net *net, struct arena *arena)
{
    struct flow_served_load *loads =
        ARENA_NEW(arena, struct flow_served_load, net->nodes.count + 1);
    struct arena tables = {0};
    struct arena scratch = {0};
    struct summing summing = {.dependence = loads ? flow_dependence_of(net, arena) : NULL,
                              .arena = &tables};

    for (size_t i = 0; loads && i < net->nodes.count; i++)
        loads[i] = (struct flow_served_load){.flow_rate = NAN, .power = NAN};
    if (summing.dependence && read_demands(&summing))
        summing.is_cut_short =
            ARENA_NEW(&tables, bool, summing.dependence->circuits->vertices.count + 1);
    if (summing.is_cut_short) {
        const struct flow_circuits *circuits = summing.dependence->circuits;

        find_cut_short(&summing);
        for (uint32_t i = 0; i < circuits->vertices.count && !interrupt_pending(); i++) {
            const struct net_node *element = flow_vertex(circuits, i)->element;

            if (i == flow_vertex_at(circuits, element))
                loads[element->index] = load_of(&summing, element, &scratch);
            arena_recycle(&scratch, arena);
        }
    }
    arena_finish(&scratch, arena);
    arena_finish(&tables, arena);
    return arena->failed || interrupt_pending() ? NULL : loads;
}
