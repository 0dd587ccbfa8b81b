#include "flow/survey.h"

#include "base/sets.h"
#include "flow/open_air.h"
#include "flow/surroundings.h"
#include "measure/ends.h"
#include "measure/segment.h"
#include "measure/words.h"
#include "net/classes.h"

static enum flow_way way_of_side(enum measure_side side)
{
    if (side == MEASURE_NO_SIDE)
        return FLOW_EITHER;
    return side == MEASURE_SUPPLY ? FLOW_DOWN : FLOW_UP;
}

/* Tap water, fuel and power are always supplied, and waste is always drawn off. */
static enum flow_way side_of_medium(enum measure_medium medium, enum ifc_port_kind kind)
{
    if (medium == MEASURE_WASTE_WATER)
        return FLOW_UP;
    return measure_is_tap_water(medium) || medium == MEASURE_FUEL || kind == IFC_KIND_CABLE
               ? FLOW_DOWN
               : FLOW_EITHER;
}

/* Plant and terminals are in the systems of all their sides, so only their joints are asked. */
static void read_labels(struct flow_evidence *survey)
{
    struct arena scratch = {0};

    for (uint32_t i = 0; i < survey->count; i++) {
        const struct flow_vertex *vertex = flow_vertex(survey->circuits, i);
        struct flow_facts *facts = &survey->facts[i];
        const struct net_node *port = vertex->edge_count > 0 ? vertex->edges[0].out : NULL;
        struct measure_carried carried = {0};

        if (!flow_bounds_piece(vertex))
            carried = measure_carried_by(vertex->element);
        if (port && !vertex->plant && !carried.medium)
            carried.medium = measure_carried_by(port).medium;
        if (port && !vertex->plant && !carried.side && vertex->role != MEASURE_TERMINAL)
            carried.side = measure_carried_by(port).side;
        if (port && vertex->role == MEASURE_TERMINAL && !carried.medium)
            carried.medium = measure_carried_at(port).medium;
        /* A system of lights or ducts may well be called "heating" or "kitchen waste". */
        if (vertex->kind == IFC_KIND_CABLE ||
            (vertex->kind == IFC_KIND_DUCT && carried.medium != MEASURE_OUTDOOR_AIR))
            carried.medium = MEASURE_NO_MEDIUM;
        *facts = (struct flow_facts){.medium = carried.medium,
                                     .side = vertex->kind == IFC_KIND_CABLE
                                                 ? FLOW_DOWN
                                                 : (uint8_t)way_of_side(carried.side)};
        if (vertex->role != MEASURE_TERMINAL || vertex->edge_count == 0)
            continue;
        if (flow_is_air_terminal(vertex) ||
            net_acts_as(vertex->element, IFC_StackTerminal, IFC_StackTerminalType))
            facts->is_open_air = measure_is_louvre(vertex->element, &scratch);
        if (flow_is_air_terminal(vertex))
            facts->side = (uint8_t)way_of_side(measure_side_of_terminal(vertex->element, &scratch));
        arena_recycle(&scratch, survey->arena);
    }
    arena_finish(&scratch, survey->arena);
}

/* What has no label belongs to the circuit that it is joined to. A filling loop then ends there. */
static void spread_circuit_water(struct flow_evidence *survey)
{
    flow_vertex_array queue = {0};
    bool has_tap_water = false;

    for (uint32_t i = 0; i < survey->count; i++)
        has_tap_water |= measure_is_tap_water(survey->facts[i].medium);
    for (uint32_t i = 0; has_tap_water && i < survey->count; i++) {
        const struct flow_vertex *vertex = flow_vertex(survey->circuits, i);

        if (survey->facts[i].medium == MEASURE_CIRCUIT_WATER ||
            (!survey->facts[i].medium && flow_is_circulated(vertex, &survey->facts[i]) &&
             measure_heats_or_cools(vertex->element)))
            ARRAY_PUSH(survey->arena, &queue, i);
    }
    for (size_t i = 0; i < queue.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(survey->circuits, queue.items[i]);

        for (size_t j = 0; j < vertex->edge_count; j++) {
            const uint32_t to = vertex->edges[j].to;
            const struct flow_vertex *far = flow_vertex(survey->circuits, to);

            if (survey->facts[to].medium || flow_bounds_piece(far) || far->kind == IFC_KIND_DUCT)
                continue;
            survey->facts[to].medium = MEASURE_CIRCUIT_WATER;
            ARRAY_PUSH(survey->arena, &queue, to);
        }
    }
}

/* Round ducts are often drawn as pipes, so equipment tells more than a run, and a grille most. */
static void hear_kind(struct flow_network *network, const struct flow_vertex *vertex)
{
    const uint8_t kind = flow_is_air_terminal(vertex) ? IFC_KIND_DUCT : vertex->kind;
    const uint8_t weight =
        (uint8_t)(1 + (vertex->role != MEASURE_RUN) + flow_is_air_terminal(vertex));

    if (kind != IFC_KIND_UNKNOWN &&
        (weight != network->kind_weight ? weight > network->kind_weight : kind < network->kind)) {
        network->kind = kind;
        network->kind_weight = weight;
    }
}

static void find_pieces_and_networks(struct flow_evidence *survey, uint32_t *pieces,
                                     uint32_t *networks)
{
    for (uint32_t i = 0; i < survey->count; i++) {
        const struct flow_vertex *vertex = flow_vertex(survey->circuits, i);

        for (size_t j = 0; j < vertex->edge_count; j++) {
            const uint32_t to = vertex->edges[j].to;

            if (to > i || flow_joint_parts_media(survey->circuits, survey->facts, i, to))
                continue;
            (void)sets_merge(networks, i, to);
            if (!flow_bounds_piece(vertex) && !flow_bounds_piece(flow_vertex(survey->circuits, to)))
                (void)sets_merge(pieces, i, to);
        }
    }
    sets_flatten(pieces, survey->count);
    sets_flatten(networks, survey->count);
    for (uint32_t i = 0; i < survey->count; i++) {
        survey->facts[i].piece = pieces[i];
        survey->facts[i].network = networks[i];
    }
}

/* Adds what one vertex tells to the evidence about its piece and its network. */
static void hear_member(struct flow_evidence *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);
    const struct flow_facts *facts = &survey->facts[place];
    struct flow_piece *piece = &survey->pieces[facts->piece];
    struct flow_network *network = &survey->networks[facts->network];
    const bool is_circulated = flow_is_circulated(vertex, facts);

    if (flow_is_air_terminal(vertex) && vertex->edge_count > 0) {
        const struct flow_facts *duct = &survey->facts[vertex->edges[0].to];

        survey->pieces[duct->piece].air_terminals++;
        survey->pieces[duct->piece].has_grilles |= !facts->is_open_air;
        network->has_supply_grille |=
            !facts->is_open_air && facts->medium != MEASURE_OUTDOOR_AIR && duct->side != FLOW_UP;
    }
    piece->has_open_end |= vertex->edge_count == 1 && measure_is_segment(vertex->element);
    piece->has_open_port |= flow_has_loose_end(vertex);
    network->has_return |= facts->side == FLOW_UP;
    network->has_giver |= vertex->plant && !flow_would_take_heat(survey, place);
    network->media |= (uint8_t)(1U << facts->medium);
    piece->named |= flow_vote(facts->side);
    piece->lead += (facts->side == FLOW_DOWN) - (facts->side == FLOW_UP);
    piece->media |= (uint8_t)(facts->medium ? 1U << facts->medium : 0);
    hear_kind(network, vertex);
    network->has_plant |= vertex->plant != NULL;
    network->has_boiler |= vertex->plant && net_acts_as(vertex->plant, IFC_Boiler, IFC_BoilerType);
    network->has_chiller |=
        vertex->plant && net_acts_as(vertex->plant, IFC_Chiller, IFC_ChillerType);
    network->has_mover |= vertex->role == MEASURE_MOVER;
    network->has_terminal |= vertex->role == MEASURE_TERMINAL;
    network->has_circulated |= is_circulated;
    network->has_pump_loop |= is_circulated && vertex->is_fed && vertex->is_drained;
    network->has_plumbing |=
        vertex->role == MEASURE_TERMINAL && measure_is_plumbing_terminal(vertex->element);
}

static enum flow_way nature_of(const struct flow_vertex *terminal, const struct flow_facts *facts)
{
    if (net_acts_as(terminal->element, IFC_WasteTerminal, IFC_WasteTerminalType))
        return FLOW_UP;
    if (net_acts_as(terminal->element, IFC_FireSuppressionTerminal,
                    IFC_FireSuppressionTerminalType))
        return FLOW_DOWN;
    return facts->side;
}

static void hear_boundary(struct flow_evidence *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);
    struct flow_facts *facts = &survey->facts[place];
    const enum flow_way outwards = vertex->plant ? FLOW_DOWN : FLOW_UP;
    /* Exporters set the one port of a shower at random, and that is seldom its waste. */
    const bool has_true_ports =
        vertex->element->ports.count > 1 || !measure_is_plumbing_terminal(vertex->element);

    if (!vertex->plant)
        facts->side = (uint8_t)nature_of(vertex, facts);
    for (size_t i = 0; i < vertex->edge_count; i++) {
        const struct flow_edge *edge = &vertex->edges[i];
        const struct flow_facts *carrier =
            &survey->facts[flow_carrier(survey->circuits, edge->to, place)];
        struct flow_piece *piece = &survey->pieces[carrier->piece];

        if (flow_joint_parts_media(survey->circuits, survey->facts, place, edge->to))
            continue;
        if (edge->way != FLOW_EITHER)
            piece->joined |=
                flow_vote(edge->way == FLOW_DOWN ? outwards : flow_opposite_way(outwards));
        else if (has_true_ports)
            piece->hinted |= flow_hint_of(edge->out, outwards);
        piece->natural |= vertex->plant ? 0 : flow_vote(facts->side);
        piece->plant_joints += vertex->plant != NULL;
        piece->terminal_joints += !vertex->plant;
        piece->meets_terminals |= !vertex->plant;
    }
}

static enum measure_medium only_medium(uint8_t media)
{
    for (enum measure_medium medium = 1; medium < MEASURE_MEDIUM_COUNT; medium++) {
        if (media == 1U << medium)
            return medium;
    }
    return MEASURE_NO_MEDIUM;
}

/* One system often holds the flow and the return of a closed circuit, so its joints come first. */
static enum flow_way side_in_closed_circuit(const struct flow_piece *piece, enum flow_way named)
{
    /* Between a boiler and its buffer, a pipe leaves one piece of plant whichever side it is on. */
    if (!piece->meets_terminals && piece->plant_joints > 1)
        return named;
    if (flow_verdict(piece->joined) != FLOW_EITHER)
        return flow_verdict(piece->joined);
    if (named != FLOW_EITHER || piece->joined != 0)
        return named;
    return flow_verdict(piece->named ? piece->named : piece->hinted);
}

/* What is called hot or cold water heats or cools, if it has a return and no tap. */
static bool is_closed(const struct flow_network *network)
{
    const unsigned tap_water = network->media & FLOW_HOT_AND_COLD;

    return network->has_circulated ||
           (network->kind == IFC_KIND_PIPE && !network->has_terminal &&
            !(network->media & 1U << MEASURE_FUEL) &&
            (!tap_water || (network->has_return && tap_water != FLOW_HOT_AND_COLD)));
}

static enum flow_lot lot_of(const struct flow_network *network)
{
    if (network->kind == IFC_KIND_DUCT || network->kind == IFC_KIND_CABLE)
        return network->kind == IFC_KIND_DUCT ? FLOW_AIR : FLOW_CABLED;
    if (network->kind != IFC_KIND_PIPE)
        return FLOW_OTHER_LOT;
    if (!is_closed(network))
        return FLOW_PIPED;
    if (network->has_boiler == network->has_chiller)
        return FLOW_CIRCUIT;
    return network->has_boiler ? FLOW_HEATING : FLOW_COOLING;
}

/* Outside a closed circuit, what is stated of a piece counts for more than its joints do. */
static void decide_open_side(const struct flow_vertex *vertex, const struct flow_piece *piece,
                             struct flow_facts *facts)
{
    const bool is_water = facts->kind == IFC_KIND_PIPE;
    const bool is_terminal = vertex->role == MEASURE_TERMINAL;
    /* Revit leaves a branch in the system that it was first drawn in, so names may disagree. */
    const bool is_disputed = piece->named && flow_verdict(piece->named) == FLOW_EITHER;
    const enum measure_medium medium =
        piece->media == FLOW_HOT_AND_COLD ? MEASURE_COLD_WATER : facts->medium;
    const enum flow_way stated[] = {is_terminal ? FLOW_EITHER : side_of_medium(medium, facts->kind),
                                    flow_verdict(piece->named),
                                    is_terminal ? facts->side : flow_verdict(piece->natural)};
    facts->side = FLOW_EITHER;
    for (size_t i = 0; i < COUNT_OF(stated) && facts->side == FLOW_EITHER; i++)
        facts->side = (uint8_t)stated[i];
    /*
     * An exhaust duct is on the extract side, and yet its air comes from the plant. And a return
     * into which outdoor air is mixed brings that to the supply.
     */
    const bool is_mixed = piece->meets_open_air && facts->side == FLOW_UP && facts->meets_plant &&
                          piece->meets_terminals;
    facts->is_side_stated =
        facts->side != FLOW_EITHER && facts->medium != MEASURE_OUTDOOR_AIR && !is_mixed;
    if (facts->side != FLOW_EITHER)
        return;
    /* The main of a tank meets an inlet, and is no return for that. */
    if (piece->joined || !is_water || piece->meets_terminals)
        facts->side = (uint8_t)flow_verdict(piece->joined ? piece->joined : piece->hinted);
    if (is_disputed && piece->lead != 0 && flow_verdict(piece->joined) == FLOW_EITHER)
        facts->side = piece->lead > 0 ? FLOW_DOWN : FLOW_UP;
    if (facts->side == FLOW_EITHER && is_water && piece->plant_joints > 0)
        facts->side = FLOW_DOWN;
}

static void decide(struct flow_evidence *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);
    struct flow_facts *facts = &survey->facts[place];
    const struct flow_piece *piece = &survey->pieces[facts->piece];
    const struct flow_network *network = &survey->networks[facts->network];

    facts->kind = network->kind;
    facts->lot = (uint8_t)lot_of(network);
    facts->has_terminals = network->has_terminal;
    facts->has_driver = network->has_plant || network->has_mover;
    /* A towel rail makes a circuit of the hot water, but not of the cold. */
    facts->is_closed =
        is_closed(network) && !(network->has_plumbing && facts->medium == MEASURE_COLD_WATER);
    facts->is_pump_loop = network->has_pump_loop && !network->has_plant;
    facts->meets_terminals = piece->meets_terminals;
    facts->is_intake = piece->is_intake;
    facts->meets_plant = piece->plant_joints > 0;
    facts->is_stub = piece->plant_joints == 1 && !piece->meets_terminals &&
                     !piece->meets_open_air && !facts->is_open_air;
    if (facts->medium == MEASURE_NO_MEDIUM)
        facts->medium = (uint8_t)only_medium(piece->media);
    /* A duct that leads to rooms is not meant to end open. */
    if (facts->medium == MEASURE_OUTDOOR_AIR && piece->meets_terminals && vertex->is_fed &&
        !facts->is_open_air)
        facts->medium = MEASURE_NO_MEDIUM;
    facts->is_circulation =
        facts->medium == MEASURE_HOT_WATER && facts->side == FLOW_UP && piece->plant_joints > 1;
    if (facts->is_closed) {
        /* The pipe between two radiators in series is the return of one and the flow of the other.
         */
        const bool is_in_series = network->has_plant && piece->plant_joints == 0 &&
                                  piece->terminal_joints == 2 && !piece->has_open_port &&
                                  !flow_bounds_piece(vertex);

        facts->side =
            (uint8_t)(is_in_series ? FLOW_EITHER : side_in_closed_circuit(piece, facts->side));
    } else {
        decide_open_side(vertex, piece, facts);
    }
}

/* If one side of a radiator is the flow, the other is the return. */
static void decide_by_other_side(struct flow_evidence *survey)
{
    uint8_t *votes = ARENA_NEW(survey->arena, uint8_t, survey->count);

    for (uint32_t i = 0; votes && i < survey->count; i++) {
        const struct flow_vertex *vertex = flow_vertex(survey->circuits, i);

        if (vertex->role != MEASURE_TERMINAL || vertex->edge_count != 2 ||
            !survey->facts[i].is_closed)
            continue;
        for (size_t j = 0; j < 2; j++) {
            const struct flow_facts *other = &survey->facts[vertex->edges[1 - j].to];

            votes[survey->facts[vertex->edges[j].to].piece] |=
                other->side == FLOW_EITHER &&
                        other->piece == survey->facts[vertex->edges[j].to].piece
                    ? flow_vote(FLOW_UP) | flow_vote(FLOW_DOWN)
                    : flow_vote(flow_opposite_way(other->side));
        }
    }
    for (uint32_t i = 0; votes && i < survey->count; i++) {
        struct flow_facts *facts = &survey->facts[i];
        const struct flow_piece *piece = &survey->pieces[facts->piece];

        if (facts->side == FLOW_EITHER && piece->plant_joints > 0 && !piece->joined &&
            !piece->named)
            facts->side = (uint8_t)flow_verdict(votes[facts->piece]);
    }
}

struct flow_facts *flow_survey(const struct flow_circuits *circuits, struct arena *arena)
{
    const uint32_t count = (uint32_t)circuits->vertices.count;
    struct arena scratch = {0};
    uint32_t *pieces = sets_new(count + 1, &scratch);
    uint32_t *networks = sets_new(count + 1, &scratch);
    struct flow_evidence survey = {.circuits = circuits,
                                   .count = count,
                                   .facts = ARENA_NEW(arena, struct flow_facts, count + 1),
                                   .pieces = ARENA_NEW(&scratch, struct flow_piece, count + 1),
                                   .networks = ARENA_NEW(&scratch, struct flow_network, count + 1),
                                   .arena = &scratch};

    if (survey.facts && !scratch.failed) {
        read_labels(&survey);
        spread_circuit_water(&survey);
        find_pieces_and_networks(&survey, pieces, networks);
        for (uint32_t i = 0; i < count; i++)
            hear_member(&survey, i);
        flow_find_open_air(&survey);
        for (uint32_t i = 0; i < count; i++) {
            if (flow_bounds_piece(flow_vertex(circuits, i)) && !survey.facts[i].is_open_air)
                hear_boundary(&survey, i);
        }
        for (uint32_t i = 0; i < count; i++)
            decide(&survey, i);
        decide_by_other_side(&survey);
        flow_look_round(&survey);
    }
    arena_finish(&scratch, arena);
    return arena->failed ? NULL : survey.facts;
}
