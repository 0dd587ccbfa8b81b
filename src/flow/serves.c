#include "flow/serves.h"

#include "base/interrupt.h"
#include "flow/blocks.h"
#include "flow/distances.h"
#include "flow/questions.h"
#include "flow/reach.h"
#include "net/label.h"
#include "net/systems.h"

#include <stdlib.h>

struct serving {
    const struct flow_dependence *dependence;
    struct flow_circuits *circuits;
    flow_vertex_array starts[2]; /* by side */
    flow_vertex_array asked;
    flow_vertex_array runs; /* all that the walks reached, terminals aside */
    bool has_plant;         /* among what is asked about */
    bool has_driver;        /* plant or a mover */
    bool has_flow;          /* something that is no dead leg */
    struct flow_service service;
    struct arena *arena;
};

static void doubt(struct serving *serving, enum flow_reason reason, const struct net_node *subject)
{
    flow_doubt(&serving->service.doubts, reason, subject, serving->arena);
}

/* A vertex is followed on the sides on which it has terminals; with none, to find out why. */
static void add_start(struct serving *serving, uint32_t place)
{
    const struct flow_dependence *dependence = serving->dependence;
    const struct flow_vertex *vertex = flow_vertex(serving->circuits, place);
    const enum flow_way own = dependence->facts[place].medium == MEASURE_OUTDOOR_AIR
                                  ? FLOW_EITHER
                                  : dependence->facts[place].side;

    ARRAY_PUSH(serving->arena, &serving->asked, place);
    serving->has_flow |=
        dependence->errands[place] != FLOW_NO_ERRAND || flow_serves_any(dependence, place);
    serving->has_plant |= vertex->plant != NULL;
    serving->has_driver |= vertex->plant || vertex->role == MEASURE_MOVER;
    if (dependence->facts[place].is_one_pipe &&
        (own == FLOW_EITHER || flow_place_at(dependence, FLOW_DOWN, place)->terminals.count == 0))
        doubt(serving, FLOW_NO_DIRECTION, vertex->element);
    for (enum flow_way side = FLOW_UP; side <= FLOW_DOWN; side++) {
        if (flow_is_guessed(dependence, side, place))
            doubt(serving, FLOW_NO_DIRECTION, vertex->element);
        else if (vertex->plant ||
                 flow_place_at(serving->dependence, side, place)->terminals.count > 0 ||
                 (!flow_serves_any(dependence, place) && own != flow_opposite_way(side)))
            ARRAY_PUSH(serving->arena, &serving->starts[side], place);
    }
}

/* An air handler's coil and drain lead to no terminal of its own, and a pump's spare port to none.
 */
static bool is_idle(const struct serving *serving, uint32_t place, bool serves_air)
{
    const struct flow_dependence *dependence = serving->dependence;
    const struct flow_vertex *vertex = flow_vertex(serving->circuits, place);
    const enum ifc_port_kind kind = dependence->facts[place].kind;

    if (vertex->plant && dependence->has_loose_terminals[kind] && kind != IFC_KIND_CABLE)
        return false;
    return vertex->edge_count == 0 ||
           (serves_air && kind != IFC_KIND_DUCT && !flow_serves_any(dependence, place));
}

static void add_starts(struct serving *serving, const struct net_node *node)
{
    const flow_vertex_array own = flow_asked_vertices(serving->dependence, node, serving->arena);
    const struct net_node *whole =
        node->is_part ? flow_unplaced_in(serving->dependence, node, serving->arena) : NULL;
    size_t edges = 0;
    bool serves_air = false;

    for (size_t i = 0; i < own.count; i++) {
        edges += flow_vertex(serving->circuits, own.items[i])->edge_count;
        serves_air |= serving->dependence->facts[own.items[i]].kind == IFC_KIND_DUCT &&
                      flow_serves_any(serving->dependence, own.items[i]);
    }
    for (size_t i = 0; i < own.count; i++) {
        if (edges == 0 || !is_idle(serving, own.items[i], serves_air))
            add_start(serving, own.items[i]);
    }
    if (whole)
        doubt(serving, FLOW_UNKNOWN_SIDES, whole);
    else if (edges == 0 && (own.count == 0 ||
                            flow_vertex(serving->circuits, own.items[0])->role != MEASURE_TERMINAL))
        doubt(serving, FLOW_UNJOINED, net_element_or_self(node));
    ARRAY_PUSH(serving->arena, &serving->service.route, net_element_or_self(node));
}

/* Past its terminals, the way of one side goes on as the other side, and that is not followed. */
static bool is_on_other_side(const struct serving *serving, enum flow_way side, uint32_t place)
{
    const struct flow_place *own = flow_place_at(serving->dependence, side, place);
    const struct flow_place *other =
        flow_place_at(serving->dependence, flow_opposite_way(side), place);

    return own->terminals.count == 0 && own->level > 0 && other->origin &&
           other->origin < FLOW_FROM_END;
}

static flow_vertex_array walk(struct serving *serving, enum flow_way side, size_t *start_count)
{
    flow_vertex_array queue = {0};

    flow_start_walk(serving->circuits);
    for (size_t i = 0; i < serving->starts[side].count; i++)
        flow_enqueue(serving->circuits, &queue, serving->starts[side].items[i], serving->arena);
    *start_count = queue.count;
    for (size_t i = 0; i < queue.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(serving->circuits, queue.items[i]);

        for (const struct flow_edge *edge = vertex->edges;
             edge < vertex->edges + vertex->edge_count; edge++) {
            /* What has no terminals leads to none, except round a mixing circuit a second time. */
            const bool goes_round =
                flow_place_at(serving->dependence, side, queue.items[i])->terminals.count == 0 &&
                flow_place_at(serving->dependence, side, edge->to)->terminals.count > 0;

            if (flow_edge_leads_on(serving->dependence, side, edge) && !goes_round &&
                !is_on_other_side(serving, side, edge->to))
                flow_enqueue(serving->circuits, &queue, edge->to, serving->arena);
        }
    }
    return queue;
}

/* Plant and terminals often have ports to spare. Those matter only if some terminal lacks plant. */
static void doubt_open_ends(struct serving *serving, enum flow_way side, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(serving->circuits, place);
    const struct flow_facts *facts = &serving->dependence->facts[place];
    const struct flow_place *own = flow_place_at(serving->dependence, side, place);

    if (facts->medium == MEASURE_OUTDOOR_AIR || facts->only_takes ||
        (facts->medium == MEASURE_WASTE_WATER && side == FLOW_DOWN && facts->is_stub))
        return;
    /* The one end at which a main can enter is no way out. */
    if (own->is_source && own->origin == FLOW_FROM_END && own->terminals.count > 0 &&
        !facts->is_closed && facts->side == side && facts->kind == IFC_KIND_PIPE &&
        vertex->element->ports.count <= 2)
        return;
    /* The inlet of a tank or a board is where its own supply comes in. */
    if (vertex->plant && side == FLOW_UP && !facts->is_closed && facts->kind != IFC_KIND_DUCT)
        return;
    if (vertex->role == MEASURE_TERMINAL && !flow_is_circulated(vertex, facts) &&
        facts->kind == IFC_KIND_PIPE)
        return;
    if (!flow_bounds_piece(vertex) || (serving->dependence->has_loose_terminals[facts->kind] &&
                                       (vertex->plant || vertex->edge_count > 0)))
        flow_doubt_open_ends(&serving->service.doubts, serving->circuits, place, side,
                             serving->arena);
}

static bool is_own_plant(const struct serving *serving, enum flow_way side, uint32_t place,
                         const struct net_node *plant)
{
    const struct flow_dependence *dependence = serving->dependence;
    const uint32_t number = dependence->numbers.of_vertex[flow_vertex_at(serving->circuits, plant)];

    return plant == flow_vertex(serving->circuits, place)->plant ||
           (number > 0 &&
            flow_spans_hold(flow_place_at(serving->dependence, side, place)->plant, number - 1));
}

/* The plant that takes the flow and passes none of it on to terminals, such as a coil. */
static void add_supplied_plant(struct serving *serving, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(serving->circuits, place);

    if (serving->dependence->facts[place].side == FLOW_UP ||
        (vertex->plant && serving->dependence->facts[place].is_closed &&
         !flow_place_at(serving->dependence, FLOW_DOWN, place)->is_source))
        return;
    for (const struct flow_edge *edge = vertex->edges; edge < vertex->edges + vertex->edge_count;
         edge++) {
        const struct net_node *plant = flow_vertex(serving->circuits, edge->to)->plant;
        const bool heats_it = serving->dependence->facts[edge->to].is_closed &&
                              !serving->dependence->facts[edge->to].has_unknown_sides &&
                              flow_place_at(serving->dependence, FLOW_DOWN, edge->to)->is_source;

        if (plant && !heats_it && flow_edge_goes(edge, FLOW_DOWN) &&
            !is_own_plant(serving, FLOW_DOWN, place, plant) &&
            flow_place_at(serving->dependence, FLOW_DOWN, edge->to)->terminals.count == 0)
            ARRAY_PUSH(serving->arena, &serving->service.plant, plant);
    }
}

/* A coil or an exchanger depends on its return as it does on its supply. */
static void add_loads(struct serving *serving, enum flow_way side, uint32_t place)
{
    const struct flow_dependence *dependence = serving->dependence;
    const struct flow_vertex *vertex = flow_vertex(serving->circuits, place);

    for (const struct flow_edge *edge = vertex->edges; edge < vertex->edges + vertex->edge_count;
         edge++) {
        const struct net_node *load = flow_vertex(serving->circuits, edge->to)->element;

        if (dependence->errands[edge->to] != FLOW_IS_LOAD || !flow_edge_goes(edge, side))
            continue;
        const bool leads_there = edge->way == side || flow_edge_serves(dependence, side, edge) ||
                                 dependence->errands[place] == FLOW_CARRIES;
        /* A buffer is a load of its boiler, but not of the circuit that it feeds. */
        const bool only_returns = !flow_place_at(serving->dependence, side, edge->to)->is_source &&
                                  is_own_plant(serving, side, place, load);

        if (leads_there && !only_returns)
            ARRAY_PUSH(serving->arena, &serving->service.plant, load);
    }
}

/* A cold pipe with no direction is taken for a tank's inlet, but may lead to taps past a gap. */
static void doubt_inlets(struct serving *serving, uint32_t place)
{
    const struct flow_vertex *tank = flow_vertex(serving->circuits, place);
    const struct flow_facts *facts = serving->dependence->facts;

    if (facts[place].kind != IFC_KIND_PIPE || facts[place].is_closed ||
        !serving->dependence->has_loose_taps)
        return;
    for (size_t i = 0; i < tank->edge_count; i++) {
        const struct flow_facts *pipe = &facts[tank->edges[i].to];

        if (tank->edges[i].way == FLOW_EITHER && pipe->is_stub &&
            (pipe->medium == MEASURE_COLD_WATER ? !facts[place].makes_hot_water
                                                : pipe->medium == MEASURE_NO_MEDIUM))
            doubt(serving, FLOW_NO_DIRECTION,
                  flow_vertex(serving->circuits, tank->edges[i].to)->element);
    }
}

/* An appliance may be the heater of a hot pipe that has no direction and no other source. */
static void doubt_heater(struct serving *serving, const struct net_node *terminal)
{
    const struct flow_circuits *circuits = serving->circuits;

    for (uint32_t at = flow_vertex_at(circuits, terminal);
         flow_is_vertex_of(circuits, at, terminal); at++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, at);

        for (const struct flow_edge *edge = vertex->edges;
             edge < vertex->edges + vertex->edge_count; edge++) {
            if (edge->way == FLOW_EITHER &&
                serving->dependence->facts[edge->to].medium == MEASURE_HOT_WATER &&
                !flow_place_at(serving->dependence, FLOW_DOWN, edge->to)->origin &&
                !measure_is_plumbing_terminal(terminal) && !measure_heats_or_cools(terminal))
                doubt(serving, FLOW_NO_DIRECTION, terminal);
        }
    }
}

/* The water that a boiler draws from a radiator is the water that it supplied. */
static void add_terminal(struct serving *serving, enum flow_way side, uint32_t place,
                         double distance, struct arena *scratch)
{
    const struct flow_facts *facts = &serving->dependence->facts[place];
    const struct flow_vertex *vertex = flow_vertex(serving->circuits, place);

    ARRAY_PUSH(serving->arena, &serving->service.terminals,
               (struct flow_served_terminal){
                   vertex->element, flow_demand_at(serving->dependence, place, scratch), distance,
                   side == FLOW_UP && !(facts->is_closed && serving->has_plant),
                   !flow_serves_any(serving->dependence, place)});
    if (side == FLOW_DOWN)
        doubt_heater(serving, vertex->element);
    if (facts->kind == IFC_KIND_DUCT && vertex->edge_count == 1 &&
        flow_place_at(serving->dependence, flow_opposite_way(side), place)->is_served) {
        serving->service.lacks_sides = true;
        doubt(serving, FLOW_NO_DIRECTION, vertex->element);
    }
    arena_recycle(scratch, serving->arena);
}

/* More may hang on a socket with one feed. One with a joint for each core shares its earth bar. */
static bool is_link_of_chain(const struct serving *serving, uint32_t place)
{
    const struct flow_vertex *vertex = flow_vertex(serving->circuits, place);
    size_t feeds = 0;

    for (size_t i = 0; i < vertex->edge_count; i++)
        feeds += flow_edge_leads_back(serving->dependence, FLOW_DOWN, &vertex->edges[i]);
    return serving->dependence->facts[place].kind == IFC_KIND_CABLE && feeds == 1 &&
           flow_place_at(serving->dependence, FLOW_DOWN, place)->is_served;
}

static void follow(struct serving *serving, enum flow_way side)
{
    const struct flow_spans supplied =
        side == FLOW_UP ? flow_served_set(serving->dependence, &serving->starts[FLOW_DOWN],
                                          FLOW_DOWN, serving->arena)
                        : (struct flow_spans){0};
    size_t start_count = 0;
    const flow_vertex_array reached = walk(serving, side, &start_count);
    const double *distances = NULL;
    struct arena scratch = {0};

    for (size_t i = 0; i < reached.count && !interrupt_pending(); i++) {
        const uint32_t place = reached.items[i];
        const struct flow_vertex *vertex = flow_vertex(serving->circuits, place);
        const struct flow_place *own = flow_place_at(serving->dependence, side, place);

        /* A terminal that is served on both sides is given once, as supplied. */
        if (own->is_served &&
            !flow_spans_hold(supplied, flow_number_of(serving->dependence, vertex->element))) {
            if (!distances)
                distances = flow_distances(serving->dependence, serving->circuits, side, &reached,
                                           start_count, serving->arena);
            add_terminal(serving, side, place, distances ? distances[i] : 0, &scratch);
        }
        if (own->terminals.count > 0)
            ARRAY_PUSH(serving->arena, &serving->service.route, vertex->element);
        if (own->terminals.count > 0 && vertex->plant && i >= start_count)
            ARRAY_PUSH(serving->arena, &serving->service.passed, vertex->plant);
        if (vertex->role != MEASURE_TERMINAL || is_link_of_chain(serving, place))
            ARRAY_PUSH(serving->arena, &serving->runs, place);
        if (side == FLOW_DOWN && own->level == 0)
            add_supplied_plant(serving, place);
        if (own->level == 0 && serving->has_flow)
            add_loads(serving, side, place);
        if (side == FLOW_DOWN && vertex->plant && own->terminals.count > 0)
            doubt_inlets(serving, place);
        const uint32_t driver = serving->dependence->facts[place].unsure_driver;
        if (driver > 0)
            doubt(serving, FLOW_UNKNOWN_OUTDOORS,
                  flow_vertex(serving->circuits, driver - 1)->element);
        serving->service.mixes_sides |= serving->dependence->facts[place].may_mix_sides;
        doubt_open_ends(serving, side, place);
    }
    arena_finish(&scratch, serving->arena);
}

/* A terminal is among its own, though nothing serves it. */
static void add_idle_terminals(struct serving *serving)
{
    struct arena scratch = {0};

    for (size_t i = 0; i < serving->asked.count; i++) {
        const uint32_t place = serving->asked.items[i];

        if (flow_is_idle_terminal(serving->dependence, place))
            add_terminal(serving, FLOW_DOWN, place, 0, &scratch);
    }
    arena_finish(&scratch, serving->arena);
}

static int compare_elements(const void *a, const void *b)
{
    return COMPARE(((const struct flow_served_terminal *)a)->element->record.id,
                   ((const struct flow_served_terminal *)b)->element->record.id);
}

static int compare_served(const void *a, const void *b)
{
    const struct flow_served_terminal *first = a;
    const struct flow_served_terminal *second = b;

    if (first->element != second->element)
        return compare_elements(a, b);
    if (first->is_idle != second->is_idle)
        return COMPARE(first->is_idle, second->is_idle);
    return first->is_drawn_from != second->is_drawn_from
               ? COMPARE(first->is_drawn_from, second->is_drawn_from)
               : COMPARE(first->distance, second->distance);
}

static void tidy_terminals(struct flow_service *service)
{
    size_t kept = 0;

    ARRAY_SORT(&service->terminals, compare_served);
    for (size_t i = 0; i < service->terminals.count; i++) {
        if (kept == 0 ||
            service->terminals.items[kept - 1].element != service->terminals.items[i].element)
            service->terminals.items[kept++] = service->terminals.items[i];
    }
    service->terminals.count = kept;
}

static void doubt_unless_served(struct serving *serving, enum flow_reason reason,
                                const struct net_node *terminal)
{
    const struct flow_service *service = &serving->service;

    if (service->terminals.count == 0 ||
        !bsearch(&(struct flow_served_terminal){.element = terminal}, service->terminals.items,
                 service->terminals.count, sizeof *service->terminals.items, compare_elements))
        doubt(serving, reason, terminal);
}

static bool has_directed_joint(const struct flow_vertex *vertex)
{
    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (vertex->edges[i].way != FLOW_EITHER)
            return true;
    }
    return vertex->is_unserved;
}

/* Terminals that hang on no plant may lie past any open end of a branch, whatever its flows say. */
static bool may_lead_to_loose(const struct flow_dependence *dependence, uint32_t place)
{
    const struct flow_facts *facts = &dependence->facts[place];
    const struct flow_vertex *vertex = flow_vertex(dependence->circuits, place);
    const bool is_tee_on_way =
        vertex->element->ports.count > 2 &&
        !(facts->side != FLOW_EITHER && dependence->sides[facts->side].places[place].is_source);

    return dependence->has_loose_terminals[facts->kind] && facts->meets_terminals &&
           facts->medium != MEASURE_OUTDOOR_AIR && !flow_bounds_piece(vertex) &&
           (is_tee_on_way || !flow_serves_any(dependence, place));
}

static void doubt_blocks(struct serving *serving)
{
    const struct flow_blocks blocks =
        flow_find_blocks(serving->dependence, serving->circuits, &serving->runs, serving->arena);
    const bool is_empty = serving->service.terminals.count == 0;

    /* With nothing else to go by, any open end may be where the way to its terminals is missing. */
    for (size_t i = 0; i < blocks.idle.count; i++) {
        if (flow_vertex(serving->circuits, blocks.idle.items[i])->edge_count > 0 &&
            ((is_empty && serving->service.plant.count == 0) ||
             may_lead_to_loose(serving->dependence, blocks.idle.items[i])))
            flow_doubt_open_ends(&serving->service.doubts, serving->circuits, blocks.idle.items[i],
                                 FLOW_EITHER, serving->arena);
    }
    for (size_t i = 0; i < blocks.terminals.count; i++) {
        const struct flow_vertex *terminal =
            flow_vertex(serving->circuits, blocks.terminals.items[i]);

        doubt_unless_served(serving,
                            has_directed_joint(terminal) ? FLOW_WRONG_FLOW : FLOW_NO_DIRECTION,
                            terminal->element);
    }
    if (blocks.dead.count > 0 && serving->service.doubts.subjects[FLOW_WRONG_FLOW].count == 0)
        serving->service.doubts.subjects[FLOW_WRONG_FLOW] =
            flow_elements_at(serving->circuits, &blocks.dead, serving->arena);
    for (size_t i = 0; is_empty && i < blocks.two_sided.count; i++)
        doubt(serving, FLOW_UNKNOWN_SIDES,
              flow_vertex(serving->circuits, blocks.two_sided.items[i])->plant);
    /* Of two boards on a cable with no direction, either may feed the other. */
    for (size_t i = 0; i < blocks.undirected.count; i++) {
        const uint32_t place = blocks.undirected.items[i];

        if (flow_serves_any(serving->dependence, place) &&
            (is_empty || !serving->dependence->facts[place].is_closed))
            doubt(serving, FLOW_NO_DIRECTION, flow_vertex(serving->circuits, place)->plant);
    }
}

/* Terminals that hang on no plant at all may be its own: those of a class that it serves. */
static void doubt_unjoined(struct serving *serving)
{
    const net_nodes *unjoined = &serving->dependence->unjoined;
    const struct flow_service *service = &serving->service;
    struct map classes = {0};
    bool kinds[IFC_KIND_COUNT] = {false};

    for (size_t i = 0; unjoined->count > 0 && i < service->terminals.count; i++)
        (void)map_add(serving->arena, &classes,
                      map_hash_text(net_what(service->terminals.items[i].element, serving->arena)));
    for (size_t i = 0; classes.count == 0 && service->plant.count == 0 && i < serving->asked.count;
         i++)
        kinds[serving->dependence->facts[serving->asked.items[i]].kind] |=
            flow_vertex(serving->circuits, serving->asked.items[i])->edge_count > 0;
    for (size_t i = 0; i < unjoined->count; i++) {
        const struct net_node *terminal = unjoined->items[i];

        if (kinds[serving->dependence->facts[flow_vertex_at(serving->circuits, terminal)].kind] ||
            map_get(&classes, map_hash_text(net_what(terminal, serving->arena))).number)
            doubt_unless_served(serving, FLOW_UNJOINED, terminal);
    }
}

/* A system's terminals that are not served, and that no wrong flow accounts for. */
static void doubt_other_members(struct serving *serving, const struct net_node *system)
{
    const net_nodes members = net_members_of(system, serving->arena);
    const net_nodes *blocked = &serving->service.doubts.subjects[FLOW_WRONG_FLOW];
    struct map joined = {0};

    for (size_t i = 0; i < blocked->count; i++)
        (void)map_add(serving->arena, &joined, blocked->items[i]->index);
    for (size_t i = 0; i < members.count; i++) {
        const struct net_node *member = members.items[i];

        if (member->category == NET_ELEMENT && measure_role_of(member) == MEASURE_TERMINAL &&
            !map_get(&joined, member->index).number &&
            !serving->dependence->facts[flow_vertex_at(serving->circuits, member)].is_open_air)
            doubt_unless_served(serving, FLOW_UNJOINED, member);
    }
}

/*
 * Revit makes a system of a plant and those of its ports that nothing is joined to. Such a system
 * leads nowhere, whatever the plant serves through its other ports. False for any other subject.
 */
static bool doubt_spare_ports(struct serving *serving, const struct net_node *subject)
{
    const net_nodes members =
        subject->category == NET_SYSTEM ? net_members_of(subject, serving->arena) : (net_nodes){0};
    size_t ports = 0;

    for (size_t i = 0; i < members.count; i++) {
        const struct net_node *member = members.items[i];

        if (member->partner || measure_role_of(net_element_or_self(member)) != MEASURE_PLANT)
            return false;
        ports += member->category == NET_PORT;
    }
    for (size_t i = 0; i < members.count; i++) {
        if (members.items[i]->category == NET_PORT)
            flow_doubt(&serving->service.doubts, FLOW_OPEN_END, members.items[i], serving->arena);
    }
    return ports > 0;
}

/* What is asked about is no "other" plant, though its circuit leads back to it. */
static void drop_own_plant(struct serving *serving)
{
    net_nodes *plant = &serving->service.plant;
    struct map own = {0};
    size_t kept = 0;

    for (size_t i = 0; plant->count > 0 && i < serving->asked.count; i++)
        (void)map_add(serving->arena, &own,
                      flow_vertex(serving->circuits, serving->asked.items[i])->element->index);
    for (size_t i = 0; i < plant->count; i++) {
        if (!map_get(&own, plant->items[i]->index).number)
            plant->items[kept++] = plant->items[i];
    }
    plant->count = kept;
}

/* Says what the flow is for, where it reaches neither a terminal nor other plant. */
static void explain_errands(struct serving *serving)
{
    struct flow_service *service = &serving->service;

    if (service->terminals.count + service->plant.count > 0)
        return;
    for (size_t i = 0; i < serving->asked.count; i++) {
        const uint32_t place = serving->asked.items[i];
        const struct flow_vertex *vertex = flow_vertex(serving->circuits, place);
        const struct flow_facts *facts = &serving->dependence->facts[place];

        /* A compressor on a spur of its receiver may well be what fills that. */
        if (vertex->role == MEASURE_MOVER && facts->is_stub && !has_directed_joint(vertex))
            doubt(serving, FLOW_NO_DIRECTION, vertex->element);
        if (serving->dependence->errands[place] != FLOW_CARRIES)
            continue;
        if ((facts->kind == IFC_KIND_DUCT ? facts->meets_terminals || vertex->element->is_part
                                          : facts->kind == IFC_KIND_CABLE &&
                                                facts->meets_terminals && !facts->meets_plant) &&
            !has_directed_joint(vertex))
            doubt(serving, FLOW_NO_DIRECTION, vertex->element);
        else if (facts->is_closed)
            doubt(serving, FLOW_NO_TERMINAL, vertex->element);
        else
            service->circulates |= vertex->is_fed && vertex->is_drained && !vertex->plant &&
                                   facts->medium == MEASURE_HOT_WATER;
    }
}

struct flow_service flow_serves(const struct flow_dependence *dependence,
                                struct flow_circuits *circuits, const net_nodes *subjects,
                                struct arena *arena)
{
    struct serving serving = {.dependence = dependence, .circuits = circuits, .arena = arena};
    struct flow_service *service = &serving.service;
    net_nodes leading = {0};

    for (size_t i = 0; i < subjects->count; i++) {
        if (!doubt_spare_ports(&serving, subjects->items[i]))
            ARRAY_PUSH(arena, &leading, subjects->items[i]);
    }
    const net_nodes nodes = flow_nodes_asked(&leading, arena);
    for (size_t i = 0; i < nodes.count; i++)
        add_starts(&serving, nodes.items[i]);
    follow(&serving, FLOW_DOWN);
    follow(&serving, FLOW_UP);
    add_idle_terminals(&serving);
    tidy_terminals(service);
    drop_own_plant(&serving);
    doubt_blocks(&serving);
    if (flow_is_complete(&service->doubts))
        explain_errands(&serving);
    if (serving.has_driver)
        doubt_unjoined(&serving);
    for (size_t i = 0; i < subjects->count; i++) {
        if (subjects->items[i]->category == NET_SYSTEM)
            doubt_other_members(&serving, subjects->items[i]);
    }
    net_nodes_tidy(&service->route);
    net_nodes_tidy(&service->plant);
    net_nodes_tidy(&service->passed);
    flow_tidy_doubts(&service->doubts);
    return *service;
}
