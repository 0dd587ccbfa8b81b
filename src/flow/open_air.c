#include "flow/open_air.h"

/*
 * A fan with no plant has rooms on one side and the open air on the other. Where its ducts say
 * "supply", what flows to the fan is the intake; where they say "extract", the reverse. And grilles
 * that share a duct and get air from it are in rooms, even if that is called "fresh air".
 */
static bool is_outdoors(const struct flow_evidence *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);
    const struct flow_facts *facts = &survey->facts[place];
    const struct flow_piece *duct = &survey->pieces[survey->facts[vertex->edges[0].to].piece];
    const struct flow_network *network = &survey->networks[facts->network];
    const enum flow_way named = flow_verdict(duct->named);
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
static void find_far_side(struct flow_evidence *survey, const struct flow_vertex *plant,
                          enum flow_way side)
{
    const enum net_flow towards_rooms = side == FLOW_DOWN ? NET_SOURCE : NET_SINK;
    struct flow_piece *far = NULL;
    size_t against = 0;
    bool serves_rooms = false;

    for (size_t i = 0; i < plant->edge_count; i++) {
        const struct net_node *port = plant->edges[i].out;
        struct flow_piece *piece = &survey->pieces[survey->facts[plant->edges[i].to].piece];

        if (!port || !net_flow_is_directed(port->flow) || flow_verdict(piece->named) != side)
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
static void find_intake(struct flow_evidence *survey, const struct flow_vertex *plant)
{
    struct flow_piece *inlet = NULL;
    bool leads_back = false;
    bool leads_on = false;

    for (size_t i = 0; i < plant->edge_count; i++) {
        struct flow_piece *piece = &survey->pieces[survey->facts[plant->edges[i].to].piece];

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
    if (leads_back && leads_on && inlet->air_terminals == 1 &&
        flow_verdict(inlet->named) == FLOW_DOWN)
        inlet->is_intake = true;
}

void flow_find_open_air(struct flow_evidence *survey)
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

        if (vertex->edge_count > 0 && flow_is_air_terminal(vertex))
            survey->facts[i].is_open_air = is_outdoors(survey, i);
        if (survey->facts[i].is_open_air)
            survey->pieces[survey->facts[vertex->edges[0].to].piece].meets_open_air = true;
    }
}

/*
 * An air handler has up to four ducts: two to the rooms and two to the open air. Some of its
 * grilles may be outdoors in two cases.
 * - Two ducts with grilles flow in and two flow out, and no name tells their sides.
 * - Two ducts of one side end in grilles. One of them has a single grille and no direction, and no
 *   other duct is seen to take that side outdoors.
 */
static bool handler_may_end_outdoors(const struct flow_evidence *survey,
                                     const struct flow_vertex *vertex)
{
    size_t unnamed[FLOW_EITHER + 1] = {0}; /* by way */
    struct {
        size_t trees;
        size_t ways_out;
        bool has_lone_grille;
    } sides[FLOW_EITHER + 1] = {0};
    bool meets_open_air = false;

    for (size_t i = 0; i < vertex->edge_count; i++) {
        const struct flow_edge *edge = &vertex->edges[i];
        const struct flow_facts *next = &survey->facts[edge->to];
        const struct flow_piece *piece = &survey->pieces[next->piece];

        if (flow_vertex(survey->circuits, edge->to)->plant)
            continue;
        unnamed[edge->way] +=
            next->meets_terminals && !next->is_side_stated && piece->plant_joints == 1;
        meets_open_air |= piece->meets_open_air;
        sides[next->side].trees += next->meets_terminals;
        sides[next->side].has_lone_grille |=
            next->meets_terminals && edge->way == FLOW_EITHER && piece->air_terminals == 1;
        sides[next->side].ways_out += !next->meets_terminals || piece->meets_open_air;
    }
    for (enum flow_way side = FLOW_UP; side <= FLOW_DOWN; side++) {
        if (sides[side].trees > 1 && sides[side].has_lone_grille && sides[side].ways_out == 0 &&
            sides[FLOW_EITHER].ways_out < (sides[flow_opposite_way(side)].ways_out > 0 ? 1U : 2U))
            return true;
    }
    return !meets_open_air && unnamed[FLOW_UP] > 1 && unnamed[FLOW_DOWN] > 1;
}

/* If all of a fan's ducts end in grilles, some are outdoors. Only a direction tells which. */
static bool fan_may_end_outdoors(const struct flow_evidence *survey, uint32_t place)
{
    const struct flow_vertex *fan = flow_vertex(survey->circuits, place);
    const struct flow_facts *facts = &survey->facts[place];
    const struct flow_piece *piece = &survey->pieces[facts->piece];

    for (size_t i = 0; i < fan->edge_count; i++) {
        if (fan->edges[i].way != FLOW_EITHER)
            return false;
    }
    return fan->edge_count > 1 && facts->side != FLOW_EITHER && !facts->meets_plant &&
           piece->air_terminals > 1 && !piece->meets_open_air && !piece->has_open_end;
}

void flow_doubt_open_air(struct flow_evidence *survey, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(survey->circuits, place);

    if (survey->facts[place].kind != IFC_KIND_DUCT ||
        !(vertex->plant ? handler_may_end_outdoors(survey, vertex)
                        : vertex->role == MEASURE_MOVER && fan_may_end_outdoors(survey, place)))
        return;
    survey->pieces[survey->facts[place].piece].unsure_driver = place + 1;
    for (size_t i = 0; i < vertex->edge_count; i++) {
        struct flow_piece *duct = &survey->pieces[survey->facts[vertex->edges[i].to].piece];

        if (vertex->edges[i].way == FLOW_EITHER && duct->air_terminals == 1)
            duct->unsure_driver = place + 1;
    }
}
