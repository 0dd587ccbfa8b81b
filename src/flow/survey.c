#include "flow/survey.h"

#include "base/sets.h"
#include "measure/circuits.h"
#include "measure/ends.h"
#include "measure/segment.h"
#include "measure/words.h"
#include "net/classes.h"

enum { HOT_AND_COLD = 1 << MEASURE_COLD_WATER | 1 << MEASURE_HOT_WATER };

/* Evidence for a side, as a bit for each enum flow_way. Only a single bit decides. */
struct piece {
    uint8_t named;   /* by the systems of its members */
    uint8_t natural; /* by what its terminals are */
    uint8_t joined;  /* by the joints that have a direction, to plant and terminals */
    uint8_t hinted;  /* by the ports of plant and terminals, in the joints that have none */
    uint8_t media;   /* a bit for each enum measure_medium */
    int32_t lead;    /* how many more of its members are called supply than return */
    bool meets_terminals;
    bool meets_open_air;
    bool has_open_end;
    bool is_intake;
    bool is_far_side; /* of an air handler that has another duct of the same name for its rooms */
    bool has_grilles; /* air terminals that are not called louvres */
    uint32_t air_terminals;
    uint32_t plant_joints;
};

/* All that one medium joins: pieces, with their plant and terminals. */
struct network {
    uint8_t kind;
    uint8_t kind_weight; /* of the vertex that gave it */
    bool has_plant;
    bool has_mover;
    bool has_terminal;
    bool has_circulated;
    bool has_pump_loop;
    bool has_return;
    bool has_supply_grille; /* that nothing calls outdoors */
    bool has_giver;         /* plant that is no taker of heat */
    uint8_t media;          /* as for a piece */
    bool has_plumbing;
};

struct survey {
    const struct flow_circuits *circuits;
    uint32_t count;
    struct flow_facts *facts;
    struct piece *pieces;     /* by their first vertex */
    struct network *networks; /* likewise */
    uint32_t *network_of;
    struct arena *arena;
};

static uint8_t vote(enum flow_way way)
{
    return (uint8_t)(way == FLOW_EITHER ? 0 : 1U << way);
}

static enum flow_way verdict(uint8_t votes)
{
    if (votes == vote(FLOW_DOWN))
        return FLOW_DOWN;
    return votes == vote(FLOW_UP) ? FLOW_UP : FLOW_EITHER;
}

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

bool flow_parts_media(const struct flow_facts *a, const struct flow_facts *b)
{
    return a->medium != b->medium && a->medium != MEASURE_NO_MEDIUM &&
           b->medium != MEASURE_NO_MEDIUM &&
           measure_is_tap_water(a->medium) != measure_is_tap_water(b->medium);
}

static bool is_air_terminal(const struct flow_vertex *vertex)
{
    return vertex->role == MEASURE_TERMINAL &&
           (vertex->kind == IFC_KIND_DUCT || vertex->element->kind == IFC_KIND_DUCT);
}

bool flow_is_circulated(const struct flow_vertex *vertex, const struct flow_facts *facts)
{
    if (vertex->role != MEASURE_TERMINAL || vertex->kind == IFC_KIND_CABLE ||
        is_air_terminal(vertex))
        return false;
    if (measure_heats_or_cools(vertex->element) || facts->medium == MEASURE_CIRCUIT_WATER)
        return true;
    /* In IFC2X3 a radiator is often only an IfcFlowTerminal. */
    return vertex->kind == IFC_KIND_PIPE && vertex->edge_count > 1 &&
           facts->medium == MEASURE_NO_MEDIUM && !measure_is_plumbing_terminal(vertex->element) &&
           flow_vertex_leads(vertex, FLOW_UP) && flow_vertex_leads(vertex, FLOW_DOWN);
}

/* Plant and terminals are in the systems of all their sides, so only their joints are asked. */
static void read_labels(struct survey *survey)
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
        if (is_air_terminal(vertex) ||
            net_acts_as(vertex->element, IFC_StackTerminal, IFC_StackTerminalType))
            facts->is_open_air = measure_is_louvre(vertex->element, &scratch);
        if (is_air_terminal(vertex))
            facts->side = (uint8_t)way_of_side(measure_side_of_terminal(vertex->element, &scratch));
        arena_recycle(&scratch, survey->arena);
    }
    arena_finish(&scratch, survey->arena);
}

/* What has no label belongs to the circuit that it is joined to. A filling loop then ends there. */
static void spread_circuit_water(struct survey *survey)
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

/* A basin may be one vertex with hot, cold and waste joints, so media are not parted at its edges.
 */
static bool joins(const struct survey *survey, uint32_t a, uint32_t b)
{
    return flow_vertex(survey->circuits, a)->role == MEASURE_TERMINAL ||
           flow_vertex(survey->circuits, b)->role == MEASURE_TERMINAL ||
           !flow_parts_media(&survey->facts[a], &survey->facts[b]);
}

/* Round ducts are often drawn as pipes, so equipment tells more than a run, and a grille most. */
static void hear_kind(struct network *network, const struct flow_vertex *vertex)
{
    const uint8_t kind = is_air_terminal(vertex) ? IFC_KIND_DUCT : vertex->kind;
    const uint8_t weight = (uint8_t)(1 + (vertex->role != MEASURE_RUN) + is_air_terminal(vertex));

    if (kind != IFC_KIND_UNKNOWN &&
        (weight != network->kind_weight ? weight > network->kind_weight : kind < network->kind)) {
        network->kind = kind;
        network->kind_weight = weight;
    }
}

/* What the other vertices of a piece of plant are joined to. */
struct other_work {
    bool has_air;
    bool has_tap_water;
    bool has_other_water;
};

static struct other_work other_work_of(const struct survey *survey, uint32_t place)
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

/* An air handler, a fan coil or a hot-water cylinder, if other plant is there to heat it. */
static bool would_take_heat(const struct survey *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);
    const struct other_work work = other_work_of(survey, place);

    return vertex->kind == IFC_KIND_PIPE && vertex->edge_count == 2 &&
           (work.has_air || work.has_tap_water ||
            measure_is_called(vertex->plant, MEASURE_SAYS_FAN_COIL)) &&
           !measure_makes_heat_or_cold(vertex->plant);
}

static void find_pieces_and_networks(struct survey *survey, uint32_t *pieces)
{
    for (uint32_t i = 0; i < survey->count; i++) {
        const struct flow_vertex *vertex = flow_vertex(survey->circuits, i);

        for (size_t j = 0; j < vertex->edge_count; j++) {
            const uint32_t to = vertex->edges[j].to;

            if (to > i || !joins(survey, i, to))
                continue;
            (void)sets_merge(survey->network_of, i, to);
            if (!flow_bounds_piece(vertex) && !flow_bounds_piece(flow_vertex(survey->circuits, to)))
                (void)sets_merge(pieces, i, to);
        }
    }
    sets_flatten(pieces, survey->count);
    sets_flatten(survey->network_of, survey->count);
    for (uint32_t i = 0; i < survey->count; i++) {
        const struct flow_vertex *vertex = flow_vertex(survey->circuits, i);
        struct flow_facts *facts = &survey->facts[i];
        struct network *network = &survey->networks[survey->network_of[i]];
        const bool is_circulated = flow_is_circulated(vertex, facts);

        facts->piece = pieces[i];
        facts->network = survey->network_of[i];
        if (is_air_terminal(vertex) && vertex->edge_count > 0) {
            survey->pieces[pieces[vertex->edges[0].to]].air_terminals++;
            survey->pieces[pieces[vertex->edges[0].to]].has_grilles |= !facts->is_open_air;
            network->has_supply_grille |= !facts->is_open_air &&
                                          facts->medium != MEASURE_OUTDOOR_AIR &&
                                          survey->facts[vertex->edges[0].to].side != FLOW_UP;
        }
        survey->pieces[pieces[i]].has_open_end |=
            vertex->edge_count == 1 && measure_is_segment(vertex->element);
        network->has_return |= facts->side == FLOW_UP;
        network->has_giver |= vertex->plant && !would_take_heat(survey, i);
        network->media |= (uint8_t)(1U << facts->medium);
        survey->pieces[pieces[i]].named |= vote(facts->side);
        survey->pieces[pieces[i]].lead += (facts->side == FLOW_DOWN) - (facts->side == FLOW_UP);
        survey->pieces[pieces[i]].media |= (uint8_t)(facts->medium ? 1U << facts->medium : 0);
        hear_kind(network, vertex);
        network->has_plant |= vertex->plant != NULL;
        network->has_mover |= vertex->role == MEASURE_MOVER;
        network->has_terminal |= vertex->role == MEASURE_TERMINAL;
        network->has_circulated |= is_circulated;
        network->has_pump_loop |= is_circulated && vertex->is_fed && vertex->is_drained;
        network->has_plumbing |=
            vertex->role == MEASURE_TERMINAL && measure_is_plumbing_terminal(vertex->element);
    }
}

/*
 * A fan with no plant has rooms on one side and the open air on the other. Where its ducts say
 * "supply", what flows to the fan is the intake; where they say "extract", the reverse. And grilles
 * that share a duct and get air from it are in rooms, even if that is called "fresh air".
 */
static bool is_outdoors(const struct survey *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);
    const struct flow_facts *facts = &survey->facts[place];
    const struct piece *duct = &survey->pieces[survey->facts[vertex->edges[0].to].piece];
    const struct network *network = &survey->networks[survey->network_of[place]];
    const enum flow_way named = verdict(duct->named);
    const bool is_one_way = vertex->is_fed != vertex->is_drained;

    if (vertex->is_fed && (is_one_way || !network->has_supply_grille) && named == FLOW_DOWN &&
        duct->air_terminals > 1 && duct->has_grilles)
        return false;
    if (duct->is_far_side && (named == FLOW_UP ? vertex->is_fed : vertex->is_drained))
        return true;
    return facts->is_open_air || facts->medium == MEASURE_OUTDOOR_AIR || duct->is_intake ||
           (!network->has_plant && is_one_way && named == (vertex->is_fed ? FLOW_UP : FLOW_DOWN));
}

/*
 * The same for an air handler, whose intake is often in the system of its supply. Of the ducts of
 * one name, that which flows against it leads outdoors, if it has one grille and no other does so.
 */
static void find_far_side(struct survey *survey, const struct flow_vertex *plant,
                          enum flow_way side)
{
    const enum net_flow towards_rooms = side == FLOW_DOWN ? NET_SOURCE : NET_SINK;
    struct piece *far = NULL;
    size_t against = 0;
    bool serves_rooms = false;

    for (size_t i = 0; i < plant->edge_count; i++) {
        const struct net_node *port = plant->edges[i].out;
        struct piece *piece = &survey->pieces[survey->facts[plant->edges[i].to].piece];

        if (!port || !net_flow_is_directed(port->flow) || verdict(piece->named) != side)
            continue;
        serves_rooms |= port->flow == towards_rooms && piece->has_grilles;
        against += port->flow != towards_rooms;
        far = port->flow != towards_rooms ? piece : far;
    }
    if (serves_rooms && against == 1 && far->air_terminals == 1)
        far->is_far_side = true;
}

/*
 * Revit draws the flow towards any supply grille, even one that is used as an intake, and then
 * joins that duct to the plant a second time, inwards. Plant has to get its air somewhere: where
 * its only inlet is such a duct with one grille, and it supplies another, that is the intake.
 */
static void find_intake(struct survey *survey, const struct flow_vertex *plant)
{
    struct piece *inlet = NULL;
    bool leads_back = false;
    bool leads_on = false;

    for (size_t i = 0; i < plant->edge_count; i++) {
        struct piece *piece = &survey->pieces[survey->facts[plant->edges[i].to].piece];

        if (plant->edges[i].way == FLOW_DOWN)
            continue;
        if (inlet && inlet != piece)
            return;
        inlet = piece;
    }
    for (size_t i = 0; inlet && i < plant->edge_count; i++) {
        const bool is_inlet = inlet == &survey->pieces[survey->facts[plant->edges[i].to].piece];

        leads_back |= is_inlet && plant->edges[i].way == FLOW_DOWN;
        leads_on |= !is_inlet;
    }
    if (leads_back && leads_on && inlet->air_terminals == 1 && verdict(inlet->named) == FLOW_DOWN)
        inlet->is_intake = true;
}

static void find_open_air(struct survey *survey)
{
    for (uint32_t i = 0; i < survey->count; i++) {
        const struct flow_vertex *vertex = flow_vertex(survey->circuits, i);

        if (!vertex->plant)
            continue;
        find_intake(survey, vertex);
        find_far_side(survey, vertex, FLOW_DOWN);
        find_far_side(survey, vertex, FLOW_UP);
    }
    for (uint32_t i = 0; i < survey->count; i++) {
        const struct flow_vertex *vertex = flow_vertex(survey->circuits, i);

        if (vertex->edge_count > 0 && is_air_terminal(vertex))
            survey->facts[i].is_open_air = is_outdoors(survey, i);
        if (survey->facts[i].is_open_air)
            survey->pieces[survey->facts[vertex->edges[0].to].piece].meets_open_air = true;
    }
}

/* What a port of plant or of a terminal says by itself. `outwards` is a SOURCE's meaning there. */
static uint8_t hint_of(const struct net_node *port, enum flow_way outwards)
{
    if (!port || !net_flow_is_directed(port->flow))
        return 0;
    return vote(port->flow == NET_SOURCE ? outwards : flow_opposite_way(outwards));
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

static void hear_boundary(struct survey *survey, uint32_t place)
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
        struct piece *piece = &survey->pieces[carrier->piece];

        if (!joins(survey, place, edge->to))
            continue;
        if (edge->way != FLOW_EITHER)
            piece->joined |= vote(edge->way == FLOW_DOWN ? outwards : flow_opposite_way(outwards));
        else if (has_true_ports)
            piece->hinted |= hint_of(edge->out, outwards);
        piece->natural |= vertex->plant ? 0 : vote(facts->side);
        piece->plant_joints += vertex->plant != NULL;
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
static enum flow_way side_in_closed_circuit(const struct piece *piece, enum flow_way named)
{
    /* Between a boiler and its buffer, a pipe leaves one piece of plant whichever side it is on. */
    if (!piece->meets_terminals && piece->plant_joints > 1)
        return named;
    if (verdict(piece->joined) != FLOW_EITHER)
        return verdict(piece->joined);
    if (named != FLOW_EITHER || piece->joined != 0)
        return named;
    return verdict(piece->named ? piece->named : piece->hinted);
}

/* What is called hot or cold water heats or cools, if it has a return and no tap. */
static bool is_closed(const struct network *network)
{
    const unsigned tap_water = network->media & HOT_AND_COLD;

    return network->has_circulated ||
           (network->kind == IFC_KIND_PIPE && !network->has_terminal &&
            !(network->media & 1U << MEASURE_FUEL) &&
            (!tap_water || (network->has_return && tap_water != HOT_AND_COLD)));
}

static void decide(struct survey *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);
    struct flow_facts *facts = &survey->facts[place];
    const struct piece *piece = &survey->pieces[facts->piece];
    const struct network *network = &survey->networks[survey->network_of[place]];
    const bool is_water = network->kind == IFC_KIND_PIPE;

    facts->kind = network->kind;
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
        facts->side = (uint8_t)side_in_closed_circuit(piece, facts->side);
        return;
    }
    const bool is_terminal = vertex->role == MEASURE_TERMINAL;
    /* Revit leaves a branch in the system that it was first drawn in, so names may disagree. */
    const bool is_disputed = piece->named && verdict(piece->named) == FLOW_EITHER;
    const enum measure_medium medium =
        piece->media == HOT_AND_COLD ? MEASURE_COLD_WATER : facts->medium;
    const enum flow_way stated[] = {
        is_terminal ? FLOW_EITHER : side_of_medium(medium, network->kind), verdict(piece->named),
        is_terminal ? facts->side : verdict(piece->natural)};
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
        facts->side = (uint8_t)verdict(piece->joined ? piece->joined : piece->hinted);
    if (is_disputed && piece->lead != 0 && verdict(piece->joined) == FLOW_EITHER)
        facts->side = piece->lead > 0 ? FLOW_DOWN : FLOW_UP;
    if (facts->side == FLOW_EITHER && is_water && piece->plant_joints > 0)
        facts->side = FLOW_DOWN;
}

/* If one side of a radiator is the flow, the other is the return. */
static void decide_by_other_side(struct survey *survey)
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
                    ? vote(FLOW_UP) | vote(FLOW_DOWN)
                    : vote(flow_opposite_way(other->side));
        }
    }
    for (uint32_t i = 0; votes && i < survey->count; i++) {
        struct flow_facts *facts = &survey->facts[i];
        const struct piece *piece = &survey->pieces[facts->piece];

        if (facts->side == FLOW_EITHER && piece->plant_joints > 0 && !piece->joined &&
            !piece->named)
            facts->side = (uint8_t)verdict(votes[facts->piece]);
    }
}

static size_t count_open_pipes(const struct survey *survey, uint32_t place)
{
    const net_nodes *ports = &flow_vertex(survey->circuits, place)->element->ports;
    size_t count = 0;

    for (size_t i = 0; i < ports->count; i++)
        count += net_is_open(ports->items[i]) && net_kind_of(ports->items[i]) == IFC_KIND_PIPE &&
                 flow_vertex_at(survey->circuits, ports->items[i]) == place;
    return count;
}

/* Whether plant only takes power, heat or water at a vertex, or drains there, to work elsewhere. */
static bool only_takes(const struct survey *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);
    const struct net_node *plant = vertex->element;

    if (survey->facts[place].is_closed)
        return survey->networks[survey->network_of[place]].has_giver &&
               would_take_heat(survey, place);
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
static bool has_unknown_sides(const struct survey *survey, uint32_t place, size_t pipes)
{
    const struct net_node *plant = flow_vertex(survey->circuits, place)->element;
    const struct network *network = &survey->networks[survey->network_of[place]];

    if (pipes + count_open_pipes(survey, place) < 4 || network->kind != IFC_KIND_PIPE ||
        (network->media & HOT_AND_COLD))
        return false;
    if (network->has_plumbing)
        return network->has_circulated || net_class_of(plant).role == NET_STORE;
    return measure_may_have_two_sides(plant);
}

/* A tank between two lots of taps or gullies is filled or emptied by the one that ends open. */
static void find_main(struct survey *survey, const struct flow_vertex *tank)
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

static bool is_blender(const struct survey *survey, const struct flow_vertex *vertex)
{
    bool meets[MEASURE_MEDIUM_COUNT] = {false};

    for (size_t i = 0; vertex->edge_count > 2 && i < vertex->edge_count; i++) {
        const uint32_t to = vertex->edges[i].to;

        meets[survey->facts[to].medium] |= !survey->facts[to].is_circulation &&
                                           !flow_bounds_piece(flow_vertex(survey->circuits, to));
    }
    return meets[MEASURE_COLD_WATER] && meets[MEASURE_HOT_WATER];
}

static void look_round_plant(struct survey *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);
    struct flow_facts *facts = &survey->facts[place];
    size_t outer_edges = 0;
    size_t trees = 0;
    size_t unnamed[FLOW_EITHER + 1] = {0}; /* the trees that only their flows give a side, by way */
    bool has_tree_of_no_side = false;
    bool meets_open_air = false;
    uint8_t hints = 0;

    facts->side = FLOW_EITHER;
    facts->is_side_stated = false;
    for (size_t i = 0; i < vertex->edge_count; i++) {
        const struct flow_facts *next = &survey->facts[vertex->edges[i].to];
        const struct net_node *plant = flow_vertex(survey->circuits, vertex->edges[i].to)->plant;

        outer_edges += plant != vertex->plant;
        hints |= hint_of(vertex->edges[i].out, FLOW_DOWN);
        if (plant)
            continue;
        trees += next->meets_terminals;
        unnamed[vertex->edges[i].way] += next->meets_terminals && !next->is_side_stated &&
                                         survey->pieces[next->piece].plant_joints == 1;
        meets_open_air |= survey->pieces[next->piece].meets_open_air;
        has_tree_of_no_side |= next->meets_terminals && next->side == FLOW_EITHER &&
                               vertex->edges[i].way == FLOW_EITHER;
        facts->makes_hot_water |= next->medium == MEASURE_HOT_WATER;
    }
    facts->makes_hot_water |= net_acts_as(vertex->element, IFC_Boiler, IFC_BoilerType);
    facts->meets_terminals = trees > 0;
    facts->has_true_ports = facts->kind == IFC_KIND_PIPE && !facts->is_closed &&
                            hints == (vote(FLOW_UP) | vote(FLOW_DOWN));
    facts->may_end_outdoors = facts->kind == IFC_KIND_DUCT && !meets_open_air &&
                              unnamed[FLOW_UP] > 1 && unnamed[FLOW_DOWN] > 1;
    facts->may_mix_sides = facts->may_end_outdoors ||
                           (facts->kind == IFC_KIND_DUCT && trees > 1 && has_tree_of_no_side);
    if (!facts->has_true_ports)
        find_main(survey, vertex);
    facts->only_takes = only_takes(survey, place);
    facts->has_unknown_sides = has_unknown_sides(survey, place, outer_edges);
}

struct flow_facts *flow_survey(const struct flow_circuits *circuits, struct arena *arena)
{
    const uint32_t count = (uint32_t)circuits->vertices.count;
    struct arena scratch = {0};
    uint32_t *pieces = sets_new(count + 1, &scratch);
    struct survey survey = {.circuits = circuits,
                            .count = count,
                            .facts = ARENA_NEW(arena, struct flow_facts, count + 1),
                            .pieces = ARENA_NEW(&scratch, struct piece, count + 1),
                            .networks = ARENA_NEW(&scratch, struct network, count + 1),
                            .network_of = sets_new(count + 1, &scratch),
                            .arena = &scratch};

    if (survey.facts && !scratch.failed) {
        read_labels(&survey);
        spread_circuit_water(&survey);
        find_pieces_and_networks(&survey, pieces);
        find_open_air(&survey);
        for (uint32_t i = 0; i < count; i++) {
            if (flow_bounds_piece(flow_vertex(circuits, i)) && !survey.facts[i].is_open_air)
                hear_boundary(&survey, i);
        }
        for (uint32_t i = 0; i < count; i++)
            decide(&survey, i);
        decide_by_other_side(&survey);
        for (uint32_t i = 0; i < count; i++) {
            if (flow_vertex(circuits, i)->plant)
                look_round_plant(&survey, i);
            else if (flow_vertex(circuits, i)->role != MEASURE_TERMINAL)
                survey.facts[i].is_blender = is_blender(&survey, flow_vertex(circuits, i));
        }
    }
    arena_finish(&scratch, arena);
    return arena->failed ? NULL : survey.facts;
}
