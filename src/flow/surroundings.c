#include "flow/surroundings.h"

#include "base/sets.h"
#include "flow/open_air.h"
#include "measure/circuits.h"
#include "measure/words.h"
#include "net/classes.h"

/* What the other vertices of a piece of plant are joined to. */
struct other_work {
    bool has_air;
    bool has_tap_water;
    bool has_other_water;
};

static struct other_work other_work_of(const struct flow_evidence *survey, uint32_t place)
{
    const struct flow_circuits *circuits = survey->circuits;
    const struct net_node *plant = flow_vertex(circuits, place)->element;
    struct other_work work = {0};

    for (uint32_t at = flow_vertex_at(circuits, plant); flow_is_vertex_of(circuits, at, plant);
         at++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, at);

        if (at == place || vertex->edge_count == 0)
            continue;
        const enum measure_medium medium = survey->facts[vertex->edges[0].to].medium;

        work.has_air |= vertex->kind == IFC_KIND_DUCT;
        work.has_tap_water |= measure_is_tap_water(medium);
        work.has_other_water |= vertex->kind == IFC_KIND_PIPE && vertex->edge_count > 1 &&
                                (!medium || medium == MEASURE_CIRCUIT_WATER);
    }
    return work;
}

bool flow_would_take_heat(const struct flow_evidence *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);
    const struct other_work work = other_work_of(survey, place);

    return vertex->kind == IFC_KIND_PIPE && vertex->edge_count == 2 &&
           (work.has_air || work.has_tap_water ||
            measure_is_called(vertex->plant, MEASURE_SAYS_FAN_COIL)) &&
           !measure_makes_heat_or_cold(vertex->plant);
}

static bool is_run_off_supply(const struct flow_evidence *survey, uint32_t place)
{
    return survey->facts[place].is_closed && survey->facts[place].side != FLOW_DOWN &&
           !flow_bounds_piece(flow_vertex(survey->circuits, place));
}

/* A bypass makes one piece of a radiator's two pipes. With no names, either may be the flow. */
static bool is_bypassed_blindly(const struct flow_evidence *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);

    if (vertex->edge_count != 2 || !flow_is_circulated(vertex, &survey->facts[place]) ||
        vertex->edges[0].way != FLOW_EITHER || vertex->edges[1].way != FLOW_EITHER)
        return false;
    const struct flow_facts *first = &survey->facts[vertex->edges[0].to];
    const struct flow_facts *second = &survey->facts[vertex->edges[1].to];

    return first->piece == second->piece && first->side == FLOW_EITHER &&
           second->side == FLOW_EITHER;
}

/*
 * In one-pipe heating, what is called a return leads neither to plant nor to an open end, but back
 * into the supply. If that joint has no direction, nothing tells which way the water goes on.
 */
static void find_one_pipe_circuits(struct flow_evidence *survey)
{
    enum { RETURNS = 1, JOINS_SUPPLY = 2, ENDS = 4 };
    uint32_t *returns = sets_new(survey->count + 1, survey->arena);
    uint8_t *found = ARENA_NEW(survey->arena, uint8_t, survey->count + 1);

    if (!returns || !found)
        return;
    for (uint32_t i = 0; i < survey->count; i++) {
        const struct flow_vertex *vertex = flow_vertex(survey->circuits, i);

        if (!is_run_off_supply(survey, i))
            continue;
        found[i] |= flow_has_loose_end(vertex) ? ENDS : 0;
        for (const struct flow_edge *edge = vertex->edges;
             edge < vertex->edges + vertex->edge_count; edge++) {
            const struct flow_vertex *far = flow_vertex(survey->circuits, edge->to);

            if (is_run_off_supply(survey, edge->to))
                (void)sets_merge(returns, i, edge->to);
            else if (far->plant)
                found[i] |= ENDS;
            else if (far->role == MEASURE_TERMINAL)
                found[i] |= survey->facts[i].side == FLOW_UP ? RETURNS : 0;
            else if (edge->way == FLOW_EITHER)
                found[i] |= JOINS_SUPPLY;
        }
    }
    sets_flatten(returns, survey->count);
    for (uint32_t i = 0; i < survey->count; i++)
        found[returns[i]] |= found[i];
    for (uint32_t i = 0; i < survey->count; i++)
        survey->networks[survey->facts[i].network].is_one_pipe |=
            found[returns[i]] == (RETURNS | JOINS_SUPPLY) || is_bypassed_blindly(survey, i);
}

static size_t count_open_pipes(const struct flow_evidence *survey, uint32_t place)
{
    const net_nodes *ports = &flow_vertex(survey->circuits, place)->element->ports;
    size_t count = 0;

    for (size_t i = 0; i < ports->count; i++)
        count += net_is_open(ports->items[i]) && net_kind_of(ports->items[i]) == IFC_KIND_PIPE &&
                 flow_vertex_at(survey->circuits, ports->items[i]) == place;
    return count;
}

/* Whether plant only takes power, heat or water at a vertex, or drains there, to work elsewhere. */
static bool only_takes(const struct flow_evidence *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);
    const struct net_node *plant = vertex->element;

    if (survey->facts[place].is_closed)
        return survey->networks[survey->facts[place].network].has_giver &&
               flow_would_take_heat(survey, place);
    if (survey->facts[place].kind == IFC_KIND_PIPE && vertex->edge_count == 1) {
        const enum measure_medium medium = survey->facts[vertex->edges[0].to].medium;
        const struct other_work work = other_work_of(survey, place);

        if (medium == MEASURE_WASTE_WATER)
            return work.has_air || work.has_other_water || work.has_tap_water;
        return medium == MEASURE_COLD_WATER && (work.has_air || work.has_other_water) &&
               count_open_pipes(survey, place) == 0;
    }
    for (uint32_t at = flow_vertex_at(survey->circuits, plant);
         survey->facts[place].kind == IFC_KIND_CABLE &&
         flow_is_vertex_of(survey->circuits, at, plant);
         at++) {
        if (flow_vertex(survey->circuits, at)->kind == IFC_KIND_PIPE ||
            flow_vertex(survey->circuits, at)->kind == IFC_KIND_DUCT)
            return true;
    }
    return false;
}

/* Four pipes at one vertex may be two circuits. In a buffer they mix, unless one leads to taps. */
static bool has_unknown_sides(const struct flow_evidence *survey, uint32_t place, size_t pipes)
{
    const struct net_node *plant = flow_vertex(survey->circuits, place)->element;
    const struct flow_network *network = &survey->networks[survey->facts[place].network];

    if (pipes + count_open_pipes(survey, place) < MEASURE_PORTS_OF_TWO_CIRCUITS ||
        network->kind != IFC_KIND_PIPE || (network->media & FLOW_HOT_AND_COLD))
        return false;
    if (network->has_plumbing)
        return network->has_circulated || net_class_of(plant).role == NET_STORE;
    return measure_may_have_two_sides(plant);
}

/* A tank between two lots of taps or gullies is filled or emptied by the one that ends open. */
static void find_main(struct flow_evidence *survey, const struct flow_vertex *tank)
{
    uint32_t open = 0;
    size_t open_count = 0;

    if (tank->edge_count != 2 || tank->element->ports.count != 2)
        return;
    for (size_t i = 0; i < tank->edge_count; i++) {
        const struct flow_facts *pipe = &survey->facts[tank->edges[i].to];

        if (tank->edges[i].way != FLOW_EITHER || !pipe->meets_terminals || pipe->is_closed ||
            pipe->kind != IFC_KIND_PIPE || pipe->medium != survey->facts[tank->edges[0].to].medium)
            return;
        if (survey->pieces[pipe->piece].has_open_end) {
            open = tank->edges[i].to;
            open_count++;
        }
    }
    if (open_count == 1)
        survey->facts[open].is_on_main = true;
}

static bool is_blender(const struct flow_evidence *survey, const struct flow_vertex *vertex)
{
    bool meets[MEASURE_MEDIUM_COUNT] = {false};

    for (size_t i = 0; vertex->edge_count > 2 && i < vertex->edge_count; i++) {
        const uint32_t to = vertex->edges[i].to;

        meets[survey->facts[to].medium] |= !survey->facts[to].is_circulation &&
                                           !flow_bounds_piece(flow_vertex(survey->circuits, to));
    }
    return meets[MEASURE_COLD_WATER] && meets[MEASURE_HOT_WATER];
}

/*
 * The parts of an air handler are all one plant, but supply and extract only cross in its heat
 * recovery. So the parts between that and a duct to the rooms are on the side of the duct.
 */
static void side_with_duct(struct flow_evidence *survey, uint32_t duct, uint32_t part)
{
    enum { DUCTS_OF_RECOVERY = 4 };
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, part);
    const struct net_node *plant = vertex->plant;
    flow_vertex_array row = {0};

    for (uint32_t before = duct; vertex->edge_count == 2 && part != duct;) {
        const uint32_t next = flow_onwards(vertex, before);

        ARRAY_PUSH(survey->arena, &row, part);
        before = part;
        part = next;
        vertex = flow_vertex(survey->circuits, part);
    }
    if (vertex->plant != plant || vertex->edge_count < DUCTS_OF_RECOVERY)
        return;
    for (size_t i = 0; i < row.count; i++) {
        survey->facts[row.items[i]].side = survey->facts[duct].side;
        survey->facts[row.items[i]].is_side_stated = true;
    }
}

static void look_round_run(struct flow_evidence *survey, uint32_t place)
{
    struct flow_facts *facts = &survey->facts[place];
    const struct flow_piece *piece = &survey->pieces[facts->piece];
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);

    for (size_t i = 0; facts->kind == IFC_KIND_DUCT && facts->meets_terminals &&
                       facts->side != FLOW_EITHER && i < vertex->edge_count;
         i++) {
        const struct flow_vertex *far = flow_vertex(survey->circuits, vertex->edges[i].to);

        if (far->plant && far->plant != far->element)
            side_with_duct(survey, place, vertex->edges[i].to);
    }
    facts->is_blender = is_blender(survey, vertex);
    facts->feeds_heater = facts->medium == MEASURE_COLD_WATER && piece->meets_heater &&
                          piece->plant_joints > 1 && !piece->has_open_end;
    facts->is_one_pipe = survey->networks[facts->network].is_one_pipe;
}

static void look_round_plant(struct flow_evidence *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);
    struct flow_facts *facts = &survey->facts[place];
    size_t outer_edges = 0;
    size_t trees = 0;
    bool has_tree_of_no_side = false;
    uint8_t hints = 0;

    facts->side = FLOW_EITHER;
    facts->is_side_stated = false;
    for (size_t i = 0; i < vertex->edge_count; i++) {
        const struct flow_facts *next = &survey->facts[vertex->edges[i].to];
        const struct net_node *plant = flow_vertex(survey->circuits, vertex->edges[i].to)->plant;

        outer_edges += plant != vertex->plant;
        hints |= flow_hint_of(vertex->edges[i].out, FLOW_DOWN);
        if (plant)
            continue;
        trees += next->meets_terminals;
        has_tree_of_no_side |= next->meets_terminals && next->side == FLOW_EITHER &&
                               vertex->edges[i].way == FLOW_EITHER;
        facts->makes_hot_water |= next->medium == MEASURE_HOT_WATER;
    }
    facts->makes_hot_water |= net_acts_as(vertex->element, IFC_Boiler, IFC_BoilerType);
    for (size_t i = 0; facts->makes_hot_water && i < vertex->edge_count; i++)
        survey->pieces[survey->facts[vertex->edges[i].to].piece].meets_heater = true;
    facts->meets_terminals = trees > 0;
    facts->has_true_ports = facts->kind == IFC_KIND_PIPE && !facts->is_closed &&
                            hints == (flow_vote(FLOW_UP) | flow_vote(FLOW_DOWN));
    facts->may_mix_sides = facts->kind == IFC_KIND_DUCT && trees > 1 && has_tree_of_no_side;
    if (!facts->has_true_ports)
        find_main(survey, vertex);
    facts->only_takes = only_takes(survey, place);
    facts->has_unknown_sides = has_unknown_sides(survey, place, outer_edges);
}

void flow_look_round(struct flow_evidence *survey)
{
    find_one_pipe_circuits(survey);
    for (uint32_t i = 0; i < survey->count; i++) {
        if (flow_vertex(survey->circuits, i)->plant)
            look_round_plant(survey, i);
        flow_doubt_open_air(survey, i);
    }
    for (uint32_t i = 0; i < survey->count; i++) {
        survey->facts[i].unsure_driver = survey->pieces[survey->facts[i].piece].unsure_driver;
        survey->facts[i].may_mix_sides |= survey->facts[i].unsure_driver > 0;
        if (!flow_bounds_piece(flow_vertex(survey->circuits, i)))
            look_round_run(survey, i);
    }
}
