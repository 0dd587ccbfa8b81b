#include "flow/isolate.h"

#include "flow/reach.h"
#include "flow/walk.h"
#include "measure/function.h"

/* Whether what leaves a terminal by this port is not what came in, as with a basin's waste. */
static bool leaves_as_other_medium(const struct flow_circuits *circuits,
                                   const struct net_node *outlet)
{
    const net_nodes *ports = &outlet->element->ports;
    bool has_inlet = false;

    for (size_t i = 0; i < ports->count; i++) {
        if (ports->items[i]->flow != NET_SINK)
            continue;
        if (flow_passes(circuits, ports->items[i], outlet))
            return false;
        has_inlet |= net_kinds_match(net_medium_of(ports->items[i]), net_medium_of(outlet));
    }
    return has_inlet;
}

static enum flow_verdict judge_hop(const struct flow_circuits *circuits, const struct flow_hop *hop,
                                   struct arena *arena)
{
    if (hop->way == FLOW_DOWN && (hop->medium.kind == IFC_KIND_CABLE ||
                                  (hop->out && leaves_as_other_medium(circuits, hop->out))))
        return FLOW_REFUSE;
    return measure_role_of(hop->to) == MEASURE_CONTROL &&
                   measure_function_of(hop->to, arena).function != MEASURE_SELF_ACTING
               ? FLOW_STOP_THERE
               : FLOW_GO_ON;
}

struct feed_count {
    bool is_counted;
    uint32_t feeds; /* the joints that could still feed the element */
};

struct starving {
    const struct flow_circuits *circuits;
    struct feed_count *counts; /* by an element's first vertex */
    flow_hops hops;
    flow_hops feeds;
};

static void starve_beyond(struct starving *starving, const struct net_node *element,
                          bool only_cables, net_nodes *starved, struct arena *arena)
{
    if (flow_keeps_circuits_apart(element))
        return;
    flow_list_hops(starving->circuits, element, &starving->hops, arena);
    for (size_t i = 0; i < starving->hops.count; i++) {
        const struct flow_hop *hop = &starving->hops.items[i];
        const struct net_node *port = hop->in ? hop->in : hop->out;
        struct feed_count *count = &starving->counts[flow_vertex_at(starving->circuits, hop->to)];

        if (hop->way != FLOW_DOWN ||
            (only_cables && net_medium_between(port, hop->out).kind != IFC_KIND_CABLE))
            continue;
        if (!count->is_counted) {
            flow_list_hops(starving->circuits, hop->to, &starving->feeds, arena);
            for (size_t j = 0; j < starving->feeds.count; j++) {
                const struct flow_hop *feed = &starving->feeds.items[j];

                count->feeds += (feed->out || feed->in) && flow_hop_goes(feed, FLOW_UP);
            }
            count->is_counted = true;
        }
        if (count->feeds > 0 && --count->feeds == 0)
            ARRAY_PUSH(arena, starved, hop->to);
    }
}

/* An element runs dry when the last joint that could feed it does. */
static void find_starved(const struct flow_circuits *circuits, struct flow_isolation *isolation,
                         struct arena *arena)
{
    struct starving starving = {.circuits = circuits,
                                .counts =
                                    ARENA_NEW(arena, struct feed_count, circuits->vertices.count)};
    const net_nodes *lists[] = {&isolation->cut_off, &isolation->close, &isolation->starved};

    for (size_t list = 0; starving.counts && list < COUNT_OF(lists); list++) {
        for (size_t i = 0; i < lists[list]->count; i++)
            starving.counts[flow_vertex_at(circuits, lists[list]->items[i])].is_counted = true;
    }
    /* Only cables lead downstream out of what is cut off without passing something closed. */
    for (size_t list = 0; starving.counts && list < COUNT_OF(lists); list++) {
        for (size_t i = 0; i < lists[list]->count; i++)
            starve_beyond(&starving, lists[list]->items[i], list == 0, &isolation->starved, arena);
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
    struct flow_circuits *circuits = flow_circuits_of(start->net, arena);

    isolation.close = fence.stops;
    if (net_element_of(start))
        ARRAY_PUSH(arena, &isolation.cut_off, net_element_of(start));
    if (circuits && net_element_of(start) && net_element_of(start)->category == NET_ELEMENT)
        find_starved(circuits, &isolation, arena);
    net_nodes_tidy(&isolation.close);
    net_nodes_tidy(&isolation.cut_off);
    net_nodes_tidy(&isolation.starved);
    sort_out(net_element_of(start), &isolation, arena);
    if (circuits && isolation.close.count > 0)
        add_terminals_parted_from_plant(circuits, &isolation, arena);
    net_nodes_tidy(&isolation.terminals);
    return isolation;
}
