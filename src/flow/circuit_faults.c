#include "flow/circuit_faults.h"

#include "base/sets.h"
#include "flow/reach.h"
#include "net/seams.h"

/* By vertex, the nearest of `starts` from which a walk that way reaches it, or NULL. */
static const struct net_node **nearest_of(struct flow_circuits *circuits,
                                          const flow_vertex_array *starts, enum flow_way way,
                                          struct arena *arena)
{
    const struct net_node **nearest =
        ARENA_NEW(arena, const struct net_node *, circuits->vertices.count + 1);
    const flow_vertex_array reached = flow_reach(circuits, starts, way, NULL, arena);

    for (size_t i = 0; nearest && i < starts->count; i++) {
        const struct flow_vertex *start = flow_vertex(circuits, starts->items[i]);

        nearest[starts->items[i]] = start->plant ? start->plant : start->element;
    }
    for (size_t i = 0; nearest && i < reached.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, reached.items[i]);

        for (size_t j = 0; j < vertex->edge_count; j++) {
            if (!nearest[vertex->edges[j].to] && flow_edge_goes(&vertex->edges[j], way))
                nearest[vertex->edges[j].to] = nearest[reached.items[i]];
        }
    }
    return arena->failed ? NULL : nearest;
}

static int compare_by_plant(const void *a, const void *b)
{
    const struct flow_circuit_fault *first = a;
    const struct flow_circuit_fault *second = b;

    return first->plant != second->plant ? net_compare_nodes(&first->plant, &second->plant)
                                         : net_compare_nodes(&first->element, &second->element);
}

flow_circuit_faults flow_unserved_terminals(struct flow_circuits *circuits, struct arena *arena)
{
    flow_circuit_faults faults = {0};

    if (circuits->unserved_count == 0)
        return faults;
    const flow_vertex_array drivers = flow_all_plant(circuits, true, arena);
    const struct net_node **nearest = nearest_of(circuits, &drivers, FLOW_EITHER, arena);
    for (uint32_t i = 0; nearest && i < circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);

        if (vertex->is_unserved &&
            (faults.count == 0 || faults.items[faults.count - 1].element != vertex->element))
            ARRAY_PUSH(
                arena, &faults,
                (struct flow_circuit_fault){.element = vertex->element, .plant = nearest[i]});
    }
    ARRAY_SORT(&faults, compare_by_plant);
    return faults;
}

/* All vertices, each after those that a depth-first search downstream reaches from it. */
static flow_vertex_array finishing_order(struct flow_circuits *circuits, struct arena *arena)
{
    flow_vertex_array order = {0};
    flow_vertex_array stack = {0};

    /* A mark is the next edge to follow, plus 1. */
    flow_start_walk(circuits);
    for (uint32_t start = 0; start < circuits->vertices.count; start++) {
        if (*flow_mark_of(circuits, start) == 0) {
            *flow_mark_of(circuits, start) = 1;
            ARRAY_PUSH(arena, &stack, start);
        }
        while (stack.count > 0) {
            const uint32_t top = stack.items[stack.count - 1];
            const struct flow_vertex *vertex = flow_vertex(circuits, top);
            const uint32_t next = (*flow_mark_of(circuits, top))++ - 1;

            if (next == vertex->edge_count) {
                ARRAY_PUSH(arena, &order, top);
                stack.count--;
            } else if (flow_edge_goes(&vertex->edges[next], FLOW_DOWN) &&
                       *flow_mark_of(circuits, vertex->edges[next].to) == 0) {
                *flow_mark_of(circuits, vertex->edges[next].to) = 1;
                ARRAY_PUSH(arena, &stack, vertex->edges[next].to);
            }
        }
    }
    return order;
}

/*
 * By vertex, whether flow leads from it to some plant and from there back to it. These are the
 * strongly connected components that hold plant, found by Kosaraju's algorithm.
 */
static bool *find_rings_with_plant(struct flow_circuits *circuits, struct arena *arena)
{
    bool *is_on_ring = ARENA_NEW(arena, bool, circuits->vertices.count);
    flow_vertex_array order = finishing_order(circuits, arena);
    flow_vertex_array component = {0};

    flow_start_walk(circuits);
    while (is_on_ring && order.count > 0) {
        bool has_plant = false;

        component.count = 0;
        flow_enqueue(circuits, &component, order.items[--order.count], arena);
        for (size_t i = 0; i < component.count; i++) {
            const struct flow_vertex *vertex = flow_vertex(circuits, component.items[i]);

            has_plant = has_plant || vertex->plant;
            for (size_t j = 0; j < vertex->edge_count; j++) {
                if (flow_edge_goes(&vertex->edges[j], FLOW_UP))
                    flow_enqueue(circuits, &component, vertex->edges[j].to, arena);
            }
        }
        for (size_t i = 0; i < component.count; i++)
            is_on_ring[component.items[i]] = has_plant;
    }
    return is_on_ring;
}

/* An electric heater has no return, and a beam's supply air goes into the room. */
static bool needs_return(const struct flow_vertex *vertex)
{
    return vertex->role == MEASURE_TERMINAL && vertex->edge_count > 0 &&
           vertex->kind == IFC_KIND_PIPE && measure_heats_or_cools(vertex->element);
}

/* Where a pump has no inlet and a heater no outlet, the model draws the supply side alone. */
static void drop_one_line_circuits(struct flow_circuits *circuits, flow_vertex_array *heaters,
                                   struct arena *arena)
{
    flow_vertex_array pumps = {0};
    size_t kept = 0;

    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);

        if (vertex->role == MEASURE_MOVER && vertex->element->ports.count == 1)
            ARRAY_PUSH(arena, &pumps, i);
    }
    (void)flow_reach(circuits, &pumps, FLOW_DOWN, NULL, arena);
    for (size_t i = 0; i < heaters->count; i++) {
        const uint32_t place = heaters->items[i];

        if (*flow_mark_of(circuits, place) == 0 ||
            flow_vertex(circuits, place)->element->ports.count > 1)
            heaters->items[kept++] = place;
    }
    heaters->count = kept;
}

flow_circuit_faults flow_missing_returns(struct flow_circuits *circuits, struct arena *arena)
{
    flow_vertex_array heaters = {0};
    flow_circuit_faults faults = {0};
    const bool *is_on_ring = NULL;

    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        if (needs_return(flow_vertex(circuits, i)))
            ARRAY_PUSH(arena, &heaters, i);
    }
    if (heaters.count == 0)
        return faults;
    drop_one_line_circuits(circuits, &heaters, arena);
    const flow_vertex_array plant = flow_all_plant(circuits, false, arena);
    const struct net_node **fed_by = nearest_of(circuits, &plant, FLOW_DOWN, arena);
    const struct net_node **drains_to = nearest_of(circuits, &plant, FLOW_UP, arena);
    for (size_t i = 0; fed_by && drains_to && i < heaters.count; i++) {
        const uint32_t place = heaters.items[i];
        const struct flow_vertex *heater = flow_vertex(circuits, place);
        bool is_sound = fed_by[place] == drains_to[place];

        if (!is_sound && fed_by[place] && drains_to[place]) {
            is_on_ring = is_on_ring ? is_on_ring : find_rings_with_plant(circuits, arena);
            is_sound = !is_on_ring || is_on_ring[place];
        }
        /* A single joint with no direction passes both ways, but is no ring. */
        if (!is_sound || (fed_by[place] && heater->edge_count == 1))
            ARRAY_PUSH(arena, &faults,
                       (struct flow_circuit_fault){.element = heater->element,
                                                   .plant = fed_by[place] ? fed_by[place]
                                                                          : drains_to[place],
                                                   .lacks_supply = !fed_by[place]});
    }
    return faults;
}

static bool is_plain_run(const struct flow_vertex *vertex)
{
    return vertex->role == MEASURE_RUN && !vertex->plant;
}

/* By vertex, a number that the segments and fittings share which are joined by nothing else. */
static uint32_t *number_runs(const struct flow_circuits *circuits, struct arena *arena)
{
    uint32_t *runs = sets_new(circuits->vertices.count, arena);

    for (uint32_t i = 0; runs && i < circuits->vertices.count; i++) {
        const struct flow_vertex *run = flow_vertex(circuits, i);

        for (size_t j = 0; is_plain_run(run) && j < run->edge_count; j++) {
            if (run->edges[j].to < i && is_plain_run(flow_vertex(circuits, run->edges[j].to)))
                (void)sets_merge(runs, i, run->edges[j].to);
        }
    }
    if (runs)
        sets_flatten(runs, circuits->vertices.count);
    return runs;
}

/* The edge into `plant` that flow comes back to after leaving it by `outlet`, or NULL. */
static const struct flow_edge *way_back(struct flow_circuits *circuits,
                                        const struct flow_vertex *plant,
                                        const struct flow_edge *outlet, const uint32_t *runs,
                                        struct arena *arena)
{
    const double same_spot = 0.001;
    uint32_t start = outlet->to;
    bool has_walked = false;

    for (size_t i = 0; i < plant->edge_count; i++) {
        const struct flow_edge *inlet = &plant->edges[i];

        if (inlet->way != FLOW_UP || runs[inlet->to] != runs[start] ||
            flow_edges_are_twins(inlet, outlet, same_spot))
            continue;
        if (!has_walked)
            (void)flow_reach(circuits, &(flow_vertex_array){&start, 1, 0}, FLOW_DOWN, is_plain_run,
                             arena);
        has_walked = true;
        if (*flow_mark_of(circuits, inlet->to) != 0)
            return inlet;
    }
    return NULL;
}

flow_circuit_faults flow_short_circuits(struct flow_circuits *circuits, struct arena *arena)
{
    const flow_vertex_array plant = flow_all_plant(circuits, false, arena);
    const uint32_t *runs = plant.count > 0 ? number_runs(circuits, arena) : NULL;
    struct arena scratch = {0};
    flow_circuit_faults faults = {0};

    for (size_t i = 0; runs && i < plant.count; i++) {
        const struct flow_vertex *own = flow_vertex(circuits, plant.items[i]);

        /* A ring circuit leaves its board and returns to it by design. */
        for (size_t j = 0;
             own->role == MEASURE_PLANT && own->kind != IFC_KIND_CABLE && j < own->edge_count;
             j++) {
            const struct flow_edge *outlet = &own->edges[j];
            const struct flow_edge *inlet =
                outlet->way == FLOW_DOWN && is_plain_run(flow_vertex(circuits, outlet->to))
                    ? way_back(circuits, own, outlet, runs, &scratch)
                    : NULL;

            arena_recycle(&scratch, arena);
            if (inlet &&
                (faults.count == 0 || faults.items[faults.count - 1].element != own->element))
                ARRAY_PUSH(arena, &faults,
                           (struct flow_circuit_fault){own->element, own->plant, outlet->out,
                                                       inlet->out, false});
        }
    }
    arena_finish(&scratch, arena);
    return faults;
}

static step_id relation_at(const struct flow_edge *edge)
{
    return net_connection_between(edge->out, edge->in).relations.items[0]->record.id;
}

/* A neighbour's mark is the first edge that leads to it, plus 1. */
flow_doublings flow_doubled_joints(struct flow_circuits *circuits, double tolerance,
                                   struct arena *arena)
{
    flow_doublings doublings = {0};

    for (uint32_t place = 0; place < circuits->vertices.count; place++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, place);

        flow_start_walk(circuits);
        for (uint32_t i = 0; vertex->edge_count > 1 && i < vertex->edge_count; i++) {
            const struct flow_edge *edge = &vertex->edges[i];

            if (edge->to < place)
                continue;
            uint32_t *first = flow_mark_of(circuits, edge->to);
            *first = *first > 0 ? *first : i + 1;
            for (uint32_t j = *first - 1; j < i; j++) {
                if (!flow_edges_are_twins(&vertex->edges[j], edge, tolerance))
                    continue;
                const struct flow_doubling found = {
                    {relation_at(&vertex->edges[j]), relation_at(edge)}};
                if (!net_is_seam(found.relations[0]) && !net_is_seam(found.relations[1]))
                    ARRAY_PUSH(arena, &doublings, found);
                break;
            }
        }
    }
    return doublings;
}
