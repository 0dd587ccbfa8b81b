#include "flow/circuits.h"

#include "flow/reach.h"
#include "measure/circuits.h"
#include "net/cache.h"
#include "net/prefetch.h"

enum flow_way flow_way_between(const struct net_node *from, const struct net_node *to)
{
    if (net_joint_feeds(from, to))
        return FLOW_DOWN;
    return net_joint_feeds(to, from) ? FLOW_UP : FLOW_EITHER;
}

const struct net_node *flow_element_on(const struct net_connection *connection)
{
    const struct net_node *realizer = net_realizer_of(connection);

    if (!realizer || realizer->category != NET_ELEMENT || !connection->near->element ||
        !connection->far->element || connection->near->element == connection->far->element)
        return NULL;
    for (size_t i = 0; i < realizer->ports.count; i++) {
        if (realizer->ports.items[i]->partner)
            return NULL;
    }
    return realizer;
}

static const struct net_node *plant_of(const struct net_node *element, enum measure_role role)
{
    const struct net_node *plant = role == MEASURE_PLANT ? element : NULL;

    for (int depth = 0; element->is_part && role != MEASURE_TERMINAL && depth < NET_DEEPEST_NESTING;
         depth++) {
        element = net_whole_of(element);
        if (!element)
            break;
        if (element->category == NET_ELEMENT && measure_role_of(element) == MEASURE_PLANT)
            plant = element;
    }
    return plant;
}

/* What one vertex of an element carries. An unknown kind, or a circuit of 0, fits any other. */
struct carried {
    struct net_medium medium;
    uint32_t circuit;
};

static bool fits(struct carried a, struct carried b)
{
    return net_kinds_match(a.medium, b.medium) &&
           (a.circuit == b.circuit || a.circuit == 0 || b.circuit == 0);
}

/* What a terminal takes in does not leave it as another medium: tap water is not waste water. */
static uint32_t circuit_of_terminal(const struct net_node *port)
{
    if (port->system_type == 0 && net_flow_is_directed(port->flow) &&
        net_acts_as(port->element, IFC_SanitaryTerminal, IFC_SanitaryTerminalType))
        return port->flow;
    return port->system_type;
}

/* Gives the element a further vertex for each port that fits none of those it has. */
static void divide_ports(struct flow_circuits *circuits, struct flow_vertex vertex,
                         struct arena *arena)
{
    const struct net_node *element = vertex.element;
    const struct measure_element_circuits within =
        measure_circuits_within(element, vertex.role == MEASURE_PLANT);
    const size_t first = circuits->vertices.count - 1;
    struct carried groups[2 * MEASURE_MOST_CIRCUITS] = {0};
    size_t count = 1;

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const struct carried own = {net_medium_at(port),
                                    vertex.role == MEASURE_TERMINAL
                                        ? circuit_of_terminal(port)
                                        : measure_circuit_of_port(&within, port)};
        size_t group = 0;

        while (group + 1 < COUNT_OF(groups) && !fits(groups[group], own))
            group++;
        if (group == count) {
            ARRAY_PUSH(arena, &circuits->vertices, vertex);
            count++;
        }
        if (arena->failed)
            return;
        if (groups[group].medium.kind == IFC_KIND_UNKNOWN)
            groups[group].medium = own.medium;
        if (groups[group].circuit == 0)
            groups[group].circuit = own.circuit;
        circuits->vertices.items[first + group].kind = (uint8_t)groups[group].medium.kind;
        circuits->vertex_of[port->index] = (uint32_t)(first + group + 1);
    }
}

/* For now, `edge_count` is the most edges that each vertex can get. */
static void add_vertices(struct flow_circuits *circuits, const struct net_node *element,
                         struct arena *arena)
{
    const enum measure_role role = measure_role_of(element);
    const size_t portless_edges =
        net_bonds(element, NET_LINKS).count + 2 * net_bonds(element, NET_JOINS).count;
    const struct flow_vertex vertex = {.element = element,
                                       .plant = plant_of(element, role),
                                       .edge_count = (uint32_t)portless_edges,
                                       .role = (uint8_t)role,
                                       .kind = element->kind};

    ARRAY_PUSH(arena, &circuits->vertices, vertex);
    circuits->vertex_of[element->index] = (uint32_t)circuits->vertices.count;
    if (!arena->failed &&
        (role != MEASURE_RUN || element->ports.count >= MEASURE_PORTS_OF_TWO_CIRCUITS))
        divide_ports(circuits, vertex, arena);
    for (size_t i = 0; i < element->ports.count && !arena->failed; i++) {
        const struct net_node *port = element->ports.items[i];

        circuits->vertices.items[flow_vertex_at(circuits, port)].edge_count += port->partner_count;
    }
}

/* All edges lie in one array, in which each vertex gets room for as many as it can have. */
static void make_room_for_edges(struct flow_circuits *circuits, struct arena *arena)
{
    struct flow_vertex *vertices = circuits->vertices.items;
    size_t total = 1;

    for (size_t i = 0; i < circuits->vertices.count; i++)
        total += vertices[i].edge_count;
    struct flow_edge *edges = ARENA_NEW(arena, struct flow_edge, total);
    circuits->edges = edges;
    circuits->edge_room = total;
    for (size_t i = 0; edges && i < circuits->vertices.count; i++) {
        vertices[i].edges = edges;
        edges += vertices[i].edge_count;
        vertices[i].edge_count = 0;
    }
}

static void add_edge(struct flow_circuits *circuits, uint32_t place, struct flow_edge edge)
{
    struct flow_vertex *from = &circuits->vertices.items[place];

    from->edges[from->edge_count++] = edge;
}

/* Adds a joint as it is seen from its near port. The far port adds the way back. */
static void add_joint(struct flow_circuits *circuits, const struct net_connection *joint)
{
    const struct net_node *far = joint->far->element;

    if (!far || far->category != NET_ELEMENT || far == joint->near->element)
        return;
    const uint32_t from = flow_vertex_at(circuits, joint->near);
    const struct net_node *between = flow_element_on(joint);
    const enum flow_way way = flow_way_between(joint->near, joint->far);
    const uint32_t to = flow_vertex_at(circuits, between ? between : joint->far);

    add_edge(circuits, from,
             (struct flow_edge){joint->near, between ? NULL : joint->far, to, (uint8_t)way});
    if (between)
        add_edge(circuits, to,
                 (struct flow_edge){NULL, joint->near, from, (uint8_t)flow_opposite_way(way)});
}

static void add_joints(struct flow_circuits *circuits, const struct net_node *port)
{
    struct net_connections connections = net_connections_of(port);

    for (struct net_connection joint; net_next_connection(&connections, &joint);)
        add_joint(circuits, &joint);
}

/* A link has no ports, so it joins the first vertices of its ends that could carry one medium. */
static bool add_link(struct flow_circuits *circuits, const struct net_node *a,
                     const struct net_node *b)
{
    for (uint32_t from = flow_vertex_at(circuits, a); flow_is_vertex_of(circuits, from, a);
         from++) {
        for (uint32_t to = flow_vertex_at(circuits, b); flow_is_vertex_of(circuits, to, b); to++) {
            if (net_kinds_match((struct net_medium){flow_vertex(circuits, from)->kind, 0},
                                (struct net_medium){flow_vertex(circuits, to)->kind, 0})) {
                add_edge(circuits, from, (struct flow_edge){.to = to, .way = FLOW_EITHER});
                add_edge(circuits, to, (struct flow_edge){.to = from, .way = FLOW_EITHER});
                return true;
            }
        }
    }
    return false;
}

static void add_crossing(struct flow_circuits *circuits, const struct net_node *a,
                         const struct net_node *b)
{
    struct flow_vertex *from = &circuits->vertices.items[flow_vertex_at(circuits, a)];

    from->edges[from->edge_count + from->crossing_count++] =
        (struct flow_edge){.to = flow_vertex_at(circuits, b), .way = FLOW_EITHER};
}

static void add_edges(struct flow_circuits *circuits, struct arena *arena)
{
    const struct net *net = circuits->net;
    net_relations links = {0};
    net_relations crossings = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        net_prefetch_ahead(net->nodes.items + i, net->nodes.count - i);
        if (node->category != NET_ELEMENT)
            continue;
        for (size_t j = 0; j < node->ports.count; j++)
            add_joints(circuits, node->ports.items[j]);
        const struct net_span own = net_bonds(node, NET_LINKS);
        for (size_t j = 0; j < own.count; j++) {
            const struct net_node *far = own.items[j]->members[0];

            if (own.items[j]->head == node && far != node && far->category == NET_ELEMENT &&
                net_is_link(own.items[j]))
                ARRAY_PUSH(arena, &links, own.items[j]);
        }
    }
    for (size_t i = 0; i < links.count; i++) {
        if (!add_link(circuits, links.items[i]->head, links.items[i]->members[0]))
            ARRAY_PUSH(arena, &crossings, links.items[i]);
    }
    for (size_t i = 0; i < crossings.count; i++) {
        add_crossing(circuits, crossings.items[i]->head, crossings.items[i]->members[0]);
        add_crossing(circuits, crossings.items[i]->members[0], crossings.items[i]->head);
    }
}

bool flow_keeps_circuits_apart(const struct net_node *element)
{
    return measure_has_circuits(
        measure_circuits_within(element, measure_role_of(element) == MEASURE_PLANT));
}

bool flow_vertex_leads(const struct flow_vertex *vertex, enum flow_way way)
{
    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (flow_edge_goes(&vertex->edges[i], way))
            return true;
    }
    return false;
}

/* Two cables that both end at one socket are not joined by it. */
static bool joins_its_sides(const struct flow_vertex *vertex)
{
    return vertex->role != MEASURE_TERMINAL ||
           (flow_vertex_leads(vertex, FLOW_UP) && flow_vertex_leads(vertex, FLOW_DOWN));
}

/* Water, gas and power come from mains, and waste goes to a sewer. Air and heat come from plant. */
static bool can_be_on_main(const struct flow_vertex *terminal, enum flow_way way)
{
    if (measure_is_plumbing_terminal(terminal->element))
        return true;
    return way == FLOW_DOWN &&
           (terminal->kind == IFC_KIND_PIPE || terminal->kind == IFC_KIND_CABLE) &&
           !measure_heats_or_cools(terminal->element) &&
           !net_acts_as(terminal->element, IFC_AirTerminal, IFC_AirTerminalType);
}

/* A joint with no direction does not count: the main may lie beyond it. */
static bool surely_leads(const struct flow_vertex *vertex, enum flow_way way)
{
    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (vertex->edges[i].way == way)
            return true;
    }
    return false;
}

/*
 * Mains and sewers are no part of a model, so a run that simply begins or ends stands for them. A
 * cold tap on the main is served, though the main also feeds a water heater.
 */
static void find_served_by_mains(struct flow_circuits *circuits, enum flow_way way,
                                 struct arena *arena)
{
    struct flow_vertex *vertices = circuits->vertices.items;
    flow_vertex_array mains = {0};

    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        if (vertices[i].role != MEASURE_TERMINAL &&
            !surely_leads(&vertices[i], flow_opposite_way(way)) &&
            (way == FLOW_DOWN ? vertices[i].is_drained : vertices[i].is_fed) &&
            !net_flow_is_dead(vertices[i].element, NULL))
            ARRAY_PUSH(arena, &mains, i);
    }
    const flow_vertex_array reached = flow_reach(circuits, &mains, way, NULL, arena);
    for (size_t i = 0; i < reached.count; i++) {
        struct flow_vertex *vertex = &vertices[reached.items[i]];

        if (vertex->is_unserved && can_be_on_main(vertex, way)) {
            vertex->is_unserved = false;
            circuits->unserved_count--;
        }
    }
}

static void find_unserved(struct flow_circuits *circuits, const flow_vertex_array *drivers,
                          struct arena *arena)
{
    const flow_vertex_array joined =
        flow_reach(circuits, drivers, FLOW_EITHER, joins_its_sides, arena);

    for (size_t i = 0; i < joined.count; i++) {
        struct flow_vertex *vertex = &circuits->vertices.items[joined.items[i]];

        vertex->is_unserved =
            vertex->role == MEASURE_TERMINAL && !vertex->is_fed && !vertex->is_drained;
        circuits->unserved_count += vertex->is_unserved;
    }
    for (enum flow_way way = FLOW_UP; way <= FLOW_DOWN && circuits->unserved_count > 0; way++)
        find_served_by_mains(circuits, way, arena);
}

static void follow_flow(struct flow_circuits *circuits, struct arena *arena)
{
    struct flow_vertex *vertices = circuits->vertices.items;
    const flow_vertex_array drivers = flow_all_plant(circuits, true, arena);
    const flow_vertex_array fed = flow_reach(circuits, &drivers, FLOW_DOWN, NULL, arena);
    for (size_t i = 0; i < fed.count; i++)
        vertices[fed.items[i]].is_fed = true;
    const flow_vertex_array drained = flow_reach(circuits, &drivers, FLOW_UP, NULL, arena);
    for (size_t i = 0; i < drained.count; i++)
        vertices[drained.items[i]].is_drained = true;
    find_unserved(circuits, &drivers, arena);
}

static void *build(const struct net *net, struct arena *arena)
{
    struct flow_circuits *circuits = ARENA_NEW(arena, struct flow_circuits, 1);
    uint32_t *vertex_of = ARENA_NEW(arena, uint32_t, net->nodes.count + 1);
    struct arena scratch = {0};

    if (!circuits || !vertex_of)
        return NULL;
    *circuits = (struct flow_circuits){.net = net, .vertex_of = vertex_of};
    /* Most elements have two ports, so about a third of the nodes are elements. */
    (void)ARRAY_RESERVE(arena, &circuits->vertices, net->nodes.count / 3);
    for (size_t i = 0; i < net->nodes.count && !arena->failed; i++) {
        if (i + NET_LOOKAHEAD < net->nodes.count)
            net_prefetch_node(net->nodes.items[i + NET_LOOKAHEAD]);
        if (net->nodes.items[i]->category == NET_ELEMENT)
            add_vertices(circuits, net->nodes.items[i], arena);
    }
    if (!arena->failed)
        make_room_for_edges(circuits, arena);
    circuits->marks = ARENA_NEW(&scratch, struct flow_mark, circuits->vertices.count + 1);
    if (!arena->failed && circuits->marks) {
        add_edges(circuits, &scratch);
        follow_flow(circuits, &scratch);
    }
    circuits->marks = NULL;
    arena_finish(&scratch, arena);
    return circuits;
}

struct flow_circuits *flow_circuits_of(const struct net *net, struct arena *arena)
{
    const struct flow_circuits *shared = net_cached(net, NET_CACHED_CIRCUITS, build, arena);
    struct flow_circuits *own = shared ? ARENA_NEW(arena, struct flow_circuits, 1) : NULL;

    if (!own)
        return NULL;
    *own = *shared;
    own->steps = 0;
    own->marks = ARENA_NEW(arena, struct flow_mark, own->vertices.count + 1);
    return own->marks ? own : NULL;
}
