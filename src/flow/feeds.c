#include "flow/feeds.h"

#include "flow/route.h"

static void add_once(net_nodes *nodes, const struct net_node *node, struct map *seen,
                     struct arena *arena)
{
    if (map_add(arena, seen, node->index))
        ARRAY_PUSH(arena, nodes, node);
}

static bool is_mover_or_control(const struct flow_vertex *vertex)
{
    return vertex->role == MEASURE_MOVER || vertex->role == MEASURE_CONTROL;
}

/* Goes back over the marked route from one of its vertices, counting movers and controls. */
static size_t count_on_one_way(struct flow_circuits *circuits, const struct flow_search *search,
                               const flow_vertex_array *route, uint32_t place)
{
    const struct net_node *start = flow_vertex(circuits, search->starts.items[0])->element;
    size_t count = 0;

    for (uint32_t mark = *flow_mark_of(circuits, place); mark > 0;) {
        const struct flow_vertex *vertex = flow_vertex(circuits, route->items[mark - 1]);
        uint32_t earliest = mark;

        count += is_mover_or_control(vertex) && vertex->element != start;
        for (size_t i = 0; i < vertex->edge_count; i++) {
            const uint32_t before = *flow_mark_of(circuits, vertex->edges[i].to);

            if (before > 0 && before < earliest &&
                flow_edge_goes(&vertex->edges[i], flow_opposite_way(search->way)))
                earliest = before;
        }
        mark = earliest < mark ? earliest : 0;
    }
    return count;
}

/* Only water comes back, so only among pipes can the return be mistaken for the supply. */
static bool may_mistake_return(const struct flow_vertex *start)
{
    return !start->plant && start->kind == IFC_KIND_PIPE && flow_undirected_joints(start) > 1;
}

static struct flow_supply supply_found_by(struct flow_circuits *circuits,
                                          const struct flow_search *search, struct arena *arena)
{
    const flow_vertex_array route = flow_route_to(circuits, search, &search->plant, arena);
    const struct flow_vertex *start = flow_vertex(circuits, search->starts.items[0]);
    struct flow_supply supply = {.is_drawn_from = search->way == FLOW_DOWN};
    struct map seen = {0};

    for (size_t i = 0; i < route.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, route.items[i]);

        ARRAY_PUSH(arena, &supply.route, vertex->element);
        if (is_mover_or_control(vertex) && vertex->element != start->element)
            add_once(&supply.through, vertex->element, &seen, arena);
        if (vertex->plant && vertex->plant != start->plant) {
            add_once(&supply.plant, vertex->plant, &seen, arena);
            ARRAY_PUSH(arena, &supply.route, vertex->plant);
        }
    }
    supply.is_in_series =
        search->plant.count > 0 && supply.plant.count <= 1 && !arena->failed &&
        count_on_one_way(circuits, search, &route, search->plant.items[search->plant.count - 1]) ==
            supply.through.count;
    net_nodes_tidy(&supply.route);
    return supply;
}

static bool is_no_plant_or_terminal(const struct flow_vertex *vertex)
{
    return !vertex->plant && vertex->role != MEASURE_TERMINAL;
}

/* No flow leads to plant. This gives what there is instead: movers, open ends, plant in reverse. */
static struct flow_supply supply_without_plant(struct flow_circuits *circuits,
                                               const flow_vertex_array *starts, struct arena *arena)
{
    const struct flow_vertex *start = flow_vertex(circuits, starts->items[0]);
    const bool is_drawn_from =
        !start->plant && (start->is_fed != start->is_drained ? start->is_drained
                                                             : !flow_vertex_leads(start, FLOW_UP));
    struct flow_search search = {.starts = *starts, .way = is_drawn_from ? FLOW_DOWN : FLOW_UP};
    flow_vertex_array movers = {0};

    flow_search_from(circuits, &search, arena);
    for (size_t i = starts->count; i < search.reached.count; i++) {
        if (flow_vertex(circuits, search.reached.items[i])->role == MEASURE_MOVER)
            ARRAY_PUSH(arena, &movers, search.reached.items[i]);
    }
    search.plant = movers;
    struct flow_supply supply = supply_found_by(circuits, &search, arena);
    flow_add_open_ends(circuits, &search, &supply.open_ends, arena);

    const flow_vertex_array joined =
        start->plant ? (flow_vertex_array){0}
                     : flow_reach(circuits, starts, FLOW_EITHER, is_no_plant_or_terminal, arena);
    for (size_t i = 0; i < joined.count; i++) {
        if (flow_vertex(circuits, joined.items[i])->plant)
            ARRAY_PUSH(arena, &supply.unreached, flow_vertex(circuits, joined.items[i])->plant);
    }
    net_nodes_tidy(&supply.unreached);
    return supply;
}

static void add_open_inlets(const struct flow_circuits *circuits,
                            const struct flow_search *upstream, net_nodes *open_ends,
                            struct arena *arena)
{
    const struct net_node *start = flow_vertex(circuits, upstream->starts.items[0])->element;

    for (size_t i = 0; measure_heats_or_cools(start) && i < start->ports.count; i++) {
        const struct net_node *port = start->ports.items[i];

        if (net_is_open(port) && port->flow == NET_SINK && net_kind_of(port) == IFC_KIND_PIPE)
            ARRAY_PUSH(arena, open_ends, port);
    }
    flow_add_open_ends(circuits, upstream, open_ends, arena);
}

struct flow_supply flow_feeds(struct flow_circuits *circuits, const struct net_node *start,
                              struct arena *arena)
{
    /* A return pipe finds its plant downstream before it looks back through all the radiators. */
    static const struct flow_search attempts[] = {
        {.way = FLOW_UP, .past_terminals = FLOW_PAST_NONE},
        {.way = FLOW_DOWN, .past_terminals = FLOW_PAST_NONE},
        {.way = FLOW_UP, .past_terminals = FLOW_PAST_ALL},
        {.way = FLOW_DOWN, .past_terminals = FLOW_PAST_ALL},
    };
    static const size_t orders[2][4] = {{0, 1, 2, 3}, {0, 2, 1, 3}};
    const flow_vertex_array starts = flow_vertices_of(circuits, start, arena);
    net_nodes open_ends = {0};

    if (starts.count == 0)
        return (struct flow_supply){0};
    const struct flow_vertex *first = flow_vertex(circuits, starts.items[0]);
    for (size_t i = 0; i < COUNT_OF(attempts); i++) {
        struct flow_search search = attempts[orders[first->role == MEASURE_TERMINAL][i]];

        search.starts = starts;
        if (first->plant && search.way == FLOW_DOWN)
            continue;
        flow_search_from(circuits, &search, arena);
        /* An open end upstream may be another supply, or for a radiator the one that it lacks. */
        if (i == 0)
            add_open_inlets(circuits, &search, &open_ends, arena);
        if (search.plant.count > 0) {
            struct flow_supply supply = supply_found_by(circuits, &search, arena);

            if (search.way == FLOW_UP || first->role == MEASURE_TERMINAL)
                supply.open_ends = open_ends;
            supply.lacks_flows = may_mistake_return(first);
            return supply;
        }
    }
    struct flow_supply supply = supply_without_plant(circuits, &starts, arena);
    if (first->plant && first->plant != first->element) {
        ARRAY_PUSH(arena, &supply.plant, first->plant);
        ARRAY_PUSH(arena, &supply.route, first->plant);
    }
    return supply;
}
