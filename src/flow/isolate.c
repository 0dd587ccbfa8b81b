#include "flow/isolate.h"

#include "flow/reach.h"

/* Whether what leaves a terminal by this port is not what came in, as with a basin's waste. */
static bool leaves_as_other_medium(const struct net_node *outlet)
{
    const struct net_node *element = outlet->element;
    const struct net_medium medium = net_medium_between(outlet, outlet->partner);
    bool has_inlet = false;

    if (measure_role_of(element) != MEASURE_TERMINAL)
        return false;
    const bool is_fixture = net_acts_as(element, IFC_SanitaryTerminal, IFC_SanitaryTerminalType);
    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const struct net_medium inflow = net_medium_between(port, port->partner);

        if (port->flow != NET_SINK || !net_kinds_match(inflow, medium))
            continue;
        if (!is_fixture && net_system_types_match(inflow, medium))
            return false;
        has_inlet = true;
    }
    return has_inlet;
}

static enum flow_verdict judge_hop(const struct flow_hop *hop, struct arena *arena)
{
    if (hop->way == FLOW_DOWN &&
        (hop->medium.kind == IFC_KIND_CABLE || leaves_as_other_medium(hop->out)))
        return FLOW_REFUSE;
    return measure_shuts_off(hop->to, arena) ? FLOW_STOP_THERE : FLOW_GO_ON;
}

static uint32_t count_feeds(const struct net_node *element)
{
    struct flow_hops hops = flow_hops_of(element);
    uint32_t feeds = 0;

    for (struct flow_hop hop; flow_next_hop(&hops, &hop);)
        feeds += hop.out && flow_hop_goes(&hop, FLOW_UP);
    return feeds;
}

/* `feeds_left` is by node index, plus 1: so 1 is dry, and 0 not yet counted. */
static void starve_beyond(const struct net_node *element, bool only_cables, uint32_t *feeds_left,
                          net_nodes *starved, struct arena *arena)
{
    struct flow_hops hops = flow_hops_of(element);

    for (struct flow_hop hop; flow_next_hop(&hops, &hop);) {
        uint32_t *left = &feeds_left[hop.to->index];

        if (hop.way != FLOW_DOWN || *left == 1 || hop.circuits ||
            (only_cables && hop.medium.kind != IFC_KIND_CABLE))
            continue;
        *left = (*left == 0 ? count_feeds(hop.to) + 1 : *left) - 1;
        if (*left == 1)
            ARRAY_PUSH(arena, starved, hop.to);
    }
}

/* An element runs dry when the last joint that could feed it does. */
static void find_starved(const struct net *net, struct flow_isolation *isolation,
                         struct arena *arena)
{
    uint32_t *feeds_left = ARENA_NEW(arena, uint32_t, net->nodes.count);
    const net_nodes *lists[] = {&isolation->cut_off, &isolation->close, &isolation->starved};

    for (size_t list = 0; feeds_left && list < COUNT_OF(lists); list++) {
        for (size_t i = 0; i < lists[list]->count; i++)
            feeds_left[lists[list]->items[i]->index] = 1;
    }
    /* Only cables lead downstream out of what is cut off without passing something closed. */
    for (size_t list = 0; feeds_left && list < COUNT_OF(lists); list++) {
        for (size_t i = 0; i < lists[list]->count; i++)
            starve_beyond(lists[list]->items[i], list == 0, feeds_left, &isolation->starved, arena);
    }
}

/* Starts a walk, and gives what flow reaches from plant without entering any of `closed`. */
static flow_vertex_array reach_from_plant(struct flow_circuits *circuits, enum flow_way way,
                                          const net_nodes *closed, struct arena *arena)
{
    const struct flow_vertex *vertices = circuits->vertices.items;
    flow_vertex_array queue = {0};

    flow_start_walk(circuits);
    for (size_t i = 0; i < closed->count; i++) {
        const flow_vertex_array own = flow_vertices_of(circuits, closed->items[i], arena);

        for (size_t j = 0; j < own.count; j++)
            *flow_mark_of(circuits, own.items[j]) = 1;
    }
    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        if (vertices[i].plant)
            flow_enqueue(circuits, &queue, i, arena);
    }
    for (size_t i = 0; i < queue.count; i++) {
        const struct flow_vertex *vertex = &vertices[queue.items[i]];

        for (size_t j = 0; j < vertex->edge_count; j++) {
            if (flow_edge_goes(&vertex->edges[j], way))
                flow_enqueue(circuits, &queue, vertex->edges[j].to, arena);
        }
    }
    return queue;
}

/* A radiator goes cold when its return is closed, though it is neither cut off nor starved. */
static void add_terminals_parted_from_plant(struct flow_circuits *circuits,
                                            struct flow_isolation *isolation, struct arena *arena)
{
    for (enum flow_way way = FLOW_UP; way <= FLOW_DOWN; way++) {
        const flow_vertex_array before = reach_from_plant(circuits, way, &(net_nodes){0}, arena);

        (void)reach_from_plant(circuits, way, &isolation->close, arena);
        for (size_t i = 0; i < before.count; i++) {
            const struct flow_vertex *vertex = &circuits->vertices.items[before.items[i]];

            if (vertex->role == MEASURE_TERMINAL && *flow_mark_of(circuits, before.items[i]) == 0)
                ARRAY_PUSH(arena, &isolation->terminals, vertex->element);
        }
    }
}

static void sort_out(const struct net_node *start, struct flow_isolation *isolation,
                     struct arena *arena)
{
    for (size_t i = 0; i < isolation->cut_off.count; i++) {
        const struct net_node *element = isolation->cut_off.items[i];
        const enum measure_role role = measure_role_of(element);

        if (role == MEASURE_TERMINAL)
            ARRAY_PUSH(arena, &isolation->terminals, element);
        else if (role == MEASURE_PLANT && element != start)
            ARRAY_PUSH(arena, &isolation->plant, element);
        for (size_t j = 0; role == MEASURE_RUN && j < element->ports.count; j++) {
            if (net_is_open(element->ports.items[j]))
                ARRAY_PUSH(arena, &isolation->open_ends, element->ports.items[j]);
        }
    }
    for (size_t i = 0; i < isolation->starved.count; i++) {
        if (measure_role_of(isolation->starved.items[i]) == MEASURE_TERMINAL)
            ARRAY_PUSH(arena, &isolation->terminals, isolation->starved.items[i]);
    }
}

struct flow_isolation flow_isolate(const struct net_node *start, struct arena *arena)
{
    struct flow_fence fence = {.judge = judge_hop};
    struct flow_isolation isolation = {.cut_off = flow_trace_within(start, &fence, arena)};
    struct flow_circuits *circuits =
        fence.stops.count > 0 ? flow_circuits_new(start->net, arena) : NULL;

    isolation.close = fence.stops;
    if (net_element_of(start))
        ARRAY_PUSH(arena, &isolation.cut_off, net_element_of(start));
    find_starved(start->net, &isolation, arena);
    net_nodes_tidy(&isolation.close);
    net_nodes_tidy(&isolation.cut_off);
    net_nodes_tidy(&isolation.starved);
    sort_out(net_element_of(start), &isolation, arena);
    if (circuits)
        add_terminals_parted_from_plant(circuits, &isolation, arena);
    net_nodes_tidy(&isolation.terminals);
    return isolation;
}
