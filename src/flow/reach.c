#include "flow/reach.h"

flow_vertex_array flow_vertices_of(const struct flow_circuits *circuits,
                                   const struct net_node *node, struct arena *arena)
{
    const struct flow_vertex *vertices = circuits->vertices.items;
    const struct net_node *element = net_element_of(node);
    flow_vertex_array found = {0};
    net_nodes elements = {0};
    struct map seen = {0};

    if (!element || element->category != NET_ELEMENT)
        return found;
    if (node->category == NET_PORT) {
        ARRAY_PUSH(arena, &found, flow_vertex_at(circuits, node));
        return found;
    }
    const bool is_plant = vertices[flow_vertex_at(circuits, node)].role == MEASURE_PLANT;
    ARRAY_PUSH(arena, &elements, node);
    for (size_t i = 0; i < elements.count; i++) {
        const struct net_node *next = elements.items[i];
        const net_nodes parts = is_plant ? net_parts_of(next, arena) : (net_nodes){0};

        for (size_t j = 0; j < parts.count; j++) {
            if (parts.items[j] != node && map_add(arena, &seen, parts.items[j]->index))
                ARRAY_PUSH(arena, &elements, parts.items[j]);
        }
        if (next->category != NET_ELEMENT)
            continue;
        for (uint32_t at = flow_vertex_at(circuits, next); flow_is_vertex_of(circuits, at, next);
             at++) {
            if (next == node || vertices[at].plant)
                ARRAY_PUSH(arena, &found, at);
        }
    }
    return found;
}

flow_vertex_array flow_all_plant(const struct flow_circuits *circuits, bool with_movers,
                                 struct arena *arena)
{
    flow_vertex_array plant = {0};

    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        if (flow_vertex(circuits, i)->plant ||
            (with_movers && flow_vertex(circuits, i)->role == MEASURE_MOVER))
            ARRAY_PUSH(arena, &plant, i);
    }
    return plant;
}

net_nodes flow_elements_at(const struct flow_circuits *circuits, const flow_vertex_array *vertices,
                           struct arena *arena)
{
    net_nodes elements = {0};

    for (size_t i = 0; i < vertices->count; i++)
        ARRAY_PUSH(arena, &elements, circuits->vertices.items[vertices->items[i]].element);
    net_nodes_tidy(&elements);
    return elements;
}

void flow_enqueue(struct flow_circuits *circuits, flow_vertex_array *queue, uint32_t place,
                  struct arena *arena)
{
    uint32_t *mark = flow_mark_of(circuits, place);

    if (*mark == 0) {
        ARRAY_PUSH(arena, queue, place);
        *mark = (uint32_t)queue->count;
        circuits->steps++;
    }
}

/* A walk from many starts leaps all over the graph, but its queue tells where it will go next. */
PREFETCHER void prefetch_queued(const struct flow_circuits *circuits,
                                const flow_vertex_array *queue, size_t place)
{
    enum { VERTEX = 16, EDGES = 8 };

    if (place + VERTEX >= queue->count)
        return;
    __builtin_prefetch(flow_vertex(circuits, queue->items[place + VERTEX]));
    __builtin_prefetch(&circuits->marks[queue->items[place + VERTEX]]);
    __builtin_prefetch(flow_vertex(circuits, queue->items[place + EDGES])->edges);
}

flow_vertex_array flow_reach(struct flow_circuits *circuits, const flow_vertex_array *starts,
                             enum flow_way way, bool (*passes)(const struct flow_vertex *vertex),
                             struct arena *arena)
{
    flow_vertex_array queue = {0};

    flow_start_walk(circuits);
    for (size_t i = 0; i < starts->count; i++)
        flow_enqueue(circuits, &queue, starts->items[i], arena);
    const size_t start_count = queue.count;
    for (size_t i = 0; i < queue.count && !arena->failed; i++) {
        const struct flow_vertex *vertex = &circuits->vertices.items[queue.items[i]];

        prefetch_queued(circuits, &queue, i);
        if (i >= start_count && passes && !passes(vertex))
            continue;
        for (size_t j = 0; j < vertex->edge_count; j++) {
            if (flow_edge_goes(&vertex->edges[j], way))
                flow_enqueue(circuits, &queue, vertex->edges[j].to, arena);
        }
    }
    return queue;
}

bool flow_edges_are_twins(const struct flow_edge *a, const struct flow_edge *b, double tolerance)
{
    if (a->to != b->to || !a->out || !a->in || !b->out || !b->in)
        return false;
    const struct net_medium first = net_medium_between(a->out, a->in);
    const struct net_medium second = net_medium_between(b->out, b->in);

    /* The cores of a cable rightly have a joint each. */
    return first.kind != IFC_KIND_CABLE && net_system_types_match(first, second) &&
           net_ports_touch(a->out, b->out, tolerance) && net_ports_touch(a->in, b->in, tolerance);
}
