#include "flow/route.h"

#include "base/interrupt.h"
#include "measure/length.h"

/* The parts of the plant that a search starts in do not stop it. */
static bool is_other_plant(const struct flow_circuits *circuits, const struct flow_search *search,
                           const struct flow_vertex *vertex)
{
    return vertex->plant && vertex->plant != flow_vertex(circuits, search->starts.items[0])->plant;
}

/* The parts of plant need not be joined to each other, so flow may leave by any that is alike. */
static void pass_between_parts(struct flow_circuits *circuits, struct flow_search *search,
                               const struct flow_vertex *entered, struct map *passed,
                               struct arena *arena)
{
    if (flow_vertex_leads(entered, search->way) || !map_add(arena, passed, entered->plant->index))
        return;
    const flow_vertex_array parts = flow_vertices_of(circuits, entered->plant, arena);
    for (size_t i = 0; i < parts.count; i++) {
        const struct flow_vertex *part = flow_vertex(circuits, parts.items[i]);

        if (part->element != entered->element && part->kind == entered->kind &&
            !flow_vertex_leads(part, flow_opposite_way(search->way)))
            flow_enqueue(circuits, &search->reached, parts.items[i], arena);
    }
}

static uint32_t count_inflows(const struct flow_vertex *vertex, enum flow_way way)
{
    uint32_t count = 0;

    for (size_t i = 0; i < vertex->edge_count; i++)
        count += vertex->edges[i].way == flow_opposite_way(way);
    return count;
}

/*
 * Past a terminal, a vertex is entered only when the search has come along all its inflows. Until
 * then its mark counts those, from a number that no place in a queue can have.
 */
static void enqueue_in_series(struct flow_circuits *circuits, struct flow_search *search,
                              const struct flow_edge *edge, struct arena *arena)
{
    const uint32_t waiting = UINT32_MAX / 2;
    uint32_t *mark = flow_mark_of(circuits, edge->to);

    if (*mark == 0)
        *mark = waiting + count_inflows(flow_vertex(circuits, edge->to), search->way);
    if (*mark > waiting && edge->way != FLOW_EITHER)
        --*mark;
    if (*mark == waiting) {
        *mark = 0;
        flow_enqueue(circuits, &search->reached, edge->to, arena);
    }
}

static void leave(struct flow_circuits *circuits, struct flow_search *search,
                  const struct flow_vertex *vertex, bool in_series, struct arena *arena)
{
    for (size_t i = 0; i < vertex->edge_count; i++) {
        if (!flow_edge_goes(&vertex->edges[i], search->way))
            continue;
        if (in_series)
            enqueue_in_series(circuits, search, &vertex->edges[i], arena);
        else
            flow_enqueue(circuits, &search->reached, vertex->edges[i].to, arena);
    }
}

static void search_directly(struct flow_circuits *circuits, struct flow_search *search,
                            struct arena *arena)
{
    struct map passed = {0};

    for (size_t i = 0; i < search->reached.count && !interrupt_pending(); i++) {
        const uint32_t place = search->reached.items[i];
        const struct flow_vertex *vertex = flow_vertex(circuits, place);

        if (vertex->role == MEASURE_TERMINAL) {
            ARRAY_PUSH(arena, &search->terminals, place);
            if (search->past_terminals == FLOW_PAST_IN_SERIES ||
                (search->past_terminals == FLOW_PAST_NONE && i >= search->starts.count))
                continue;
        } else if (is_other_plant(circuits, search, vertex)) {
            ARRAY_PUSH(arena, &search->plant, place);
            if (!search->passes_plant)
                continue;
            pass_between_parts(circuits, search, vertex, &passed, arena);
        }
        leave(circuits, search, vertex, false, arena);
    }
}

void flow_search_from(struct flow_circuits *circuits, struct flow_search *search,
                      struct arena *arena)
{
    search->reached = search->terminals = search->plant = (flow_vertex_array){0};
    flow_start_walk(circuits);
    for (size_t i = 0; i < search->starts.count; i++)
        flow_enqueue(circuits, &search->reached, search->starts.items[i], arena);
    search_directly(circuits, search, arena);
    search->direct_count = search->reached.count;
    if (search->past_terminals != FLOW_PAST_IN_SERIES)
        return;

    for (size_t i = 0; i < search->terminals.count; i++)
        leave(circuits, search, flow_vertex(circuits, search->terminals.items[i]), true, arena);
    for (size_t i = search->direct_count; i < search->reached.count && !interrupt_pending(); i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, search->reached.items[i]);

        if (vertex->role == MEASURE_TERMINAL)
            ARRAY_PUSH(arena, &search->terminals, search->reached.items[i]);
        if (!vertex->plant)
            leave(circuits, search, vertex, true, arena);
    }
}

static void mark_in_order(struct flow_circuits *circuits, const flow_vertex_array *vertices)
{
    flow_start_walk(circuits);
    for (uint32_t i = 0; i < vertices->count; i++)
        *flow_mark_of(circuits, vertices->items[i]) = i + 1;
}

/* Whether the search could have come to the vertex at `place` in its queue from that at `from`. */
static bool leads_on(const struct flow_circuits *circuits, const struct flow_search *search,
                     size_t from, size_t place, bool is_directed)
{
    const struct flow_vertex *vertex = flow_vertex(circuits, search->reached.items[from]);

    if (from < search->starts.count)
        return true;
    if (from >= search->direct_count && place < search->direct_count)
        return false;
    /* Otherwise every side branch of a tree with no flows would lead to the goal. */
    if (from > place && !is_directed)
        return false;
    /* A circuit that leaves passed plant and comes back to it is no way to anything beyond. */
    if (from > place && search->passes_plant &&
        flow_vertex(circuits, search->reached.items[place])->plant)
        return false;
    if (vertex->role == MEASURE_TERMINAL)
        return search->past_terminals == FLOW_PAST_ALL || place >= search->direct_count;
    return search->passes_plant || !is_other_plant(circuits, search, vertex);
}

flow_vertex_array flow_route_to(struct flow_circuits *circuits, const struct flow_search *search,
                                const flow_vertex_array *goals, struct arena *arena)
{
    bool *is_on_route = ARENA_NEW(arena, bool, search->reached.count + 1);
    flow_vertex_array pending = {0}; /* places in `search->reached` */
    flow_vertex_array route = {0};

    mark_in_order(circuits, &search->reached);
    for (size_t i = 0; is_on_route && !arena->failed && i < goals->count; i++) {
        const uint32_t place = *flow_mark_of(circuits, goals->items[i]) - 1;

        is_on_route[place] = true;
        ARRAY_PUSH(arena, &pending, place);
    }
    while (is_on_route && pending.count > 0) {
        const uint32_t place = pending.items[--pending.count];
        const struct flow_vertex *vertex = flow_vertex(circuits, search->reached.items[place]);

        for (size_t i = 0; place >= search->starts.count && i < vertex->edge_count; i++) {
            const struct flow_edge *edge = &vertex->edges[i];
            const uint32_t mark = *flow_mark_of(circuits, edge->to);

            if (mark > 0 && !is_on_route[mark - 1] &&
                flow_edge_goes(edge, flow_opposite_way(search->way)) &&
                leads_on(circuits, search, mark - 1, place, edge->way != FLOW_EITHER)) {
                is_on_route[mark - 1] = true;
                ARRAY_PUSH(arena, &pending, mark - 1);
            }
        }
    }
    for (size_t i = 0; is_on_route && i < search->reached.count; i++) {
        if (is_on_route[i])
            ARRAY_PUSH(arena, &route, search->reached.items[i]);
    }
    mark_in_order(circuits, &route);
    return route;
}

/* A way into a vertex, in a binary heap with the shortest first. */
struct arrival {
    double distance;
    uint32_t vertex;
    const struct net_node *in;
};

typedef ARRAY(struct arrival) arrival_heap;

static void heap_push(arrival_heap *heap, struct arrival arrival, struct arena *arena)
{
    if (!ARRAY_RESERVE(arena, heap, heap->count + 1))
        return;
    size_t at = heap->count++;
    for (; at > 0 && heap->items[(at - 1) / 2].distance > arrival.distance; at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = arrival;
}

static struct arrival heap_pop(arrival_heap *heap)
{
    const struct arrival first = heap->items[0];
    const struct arrival last = heap->items[--heap->count];
    size_t at = 0;

    for (size_t child = 1; child < heap->count; child = 2 * at + 1) {
        if (child + 1 < heap->count &&
            heap->items[child + 1].distance < heap->items[child].distance)
            child++;
        if (heap->items[child].distance >= last.distance)
            break;
        heap->items[at] = heap->items[child];
        at = child;
    }
    heap->items[at] = last;
    return first;
}

/* Dijkstra's search. As in `path` and `trace`, the start's own length does not count. */
double *flow_route_distances(struct flow_circuits *circuits, const struct flow_search *search,
                             const flow_vertex_array *route, struct arena *arena)
{
    double *distances = ARENA_NEW(arena, double, route->count + 1);
    bool *is_settled = ARENA_NEW(arena, bool, route->count + 1);
    struct arena scratch = {0};
    arrival_heap heap = {0};

    for (size_t i = 0; i < search->starts.count; i++)
        heap_push(&heap, (struct arrival){-1, search->starts.items[i], NULL}, arena);
    while (distances && is_settled && heap.count > 0 && !interrupt_pending()) {
        const struct arrival next = heap_pop(&heap);
        const struct flow_vertex *vertex = flow_vertex(circuits, next.vertex);
        const uint32_t mark = *flow_mark_of(circuits, next.vertex);

        if (mark == 0 || is_settled[mark - 1])
            continue;
        is_settled[mark - 1] = true;
        distances[mark - 1] = next.distance < 0 ? 0 : next.distance;
        for (size_t i = 0; i < vertex->edge_count; i++) {
            const struct flow_edge *edge = &vertex->edges[i];
            const uint32_t far = *flow_mark_of(circuits, edge->to);

            if (far == 0 || is_settled[far - 1] || !flow_edge_goes(edge, search->way))
                continue;
            const double distance =
                next.distance < 0 ? 0
                                  : next.distance + measure_passage_length(vertex->element, next.in,
                                                                           edge->out, &scratch);
            heap_push(&heap, (struct arrival){distance, edge->to, edge->in}, arena);
        }
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    return is_settled ? distances : NULL;
}

void flow_add_open_ends(const struct flow_circuits *circuits, const struct flow_search *search,
                        net_nodes *open_ends, struct arena *arena)
{
    const enum net_flow behind = search->way == FLOW_DOWN ? NET_SINK : NET_SOURCE;

    for (size_t i = 0; i < search->direct_count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, search->reached.items[i]);
        const net_nodes *ports = &vertex->element->ports;

        if (vertex->plant || vertex->role == MEASURE_TERMINAL)
            continue;
        /* Some exporters write only the ports that are connected. */
        if (ports->count == 1 &&
            ifc_is_a(circuits->net->model->schema, vertex->element->record.class, IFC_FlowSegment))
            ARRAY_PUSH(arena, open_ends, vertex->element);
        for (size_t j = 0; vertex->edge_count != ports->count && j < ports->count; j++) {
            if (net_is_open(ports->items[j]) && ports->items[j]->flow != behind &&
                flow_vertex_at(circuits, ports->items[j]) == search->reached.items[i])
                ARRAY_PUSH(arena, open_ends, ports->items[j]);
        }
    }
}
