#include "flow/distances.h"

#include "base/interrupt.h"
#include "flow/reach.h"
#include "measure/length.h"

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

/* Of all the pipes of a system, only the first is where its distances start. */
static bool follows_another_start(const struct flow_dependence *dependence,
                                  struct flow_circuits *circuits, enum flow_way side,
                                  uint32_t place, size_t start_count)
{
    const struct flow_vertex *vertex = flow_vertex(circuits, place);

    for (size_t i = 0; !vertex->plant && i < vertex->edge_count; i++) {
        const uint32_t mark = *flow_mark_of(circuits, vertex->edges[i].to);

        if (mark > 0 && mark <= start_count &&
            *flow_flags_of(circuits, &dependence->sides[side], &vertex->edges[i]) == FLOW_STEP_IN)
            return true;
    }
    return false;
}

/* Dijkstra's search. As in `path` and `trace`, the start's own length does not count. */
double *flow_distances(const struct flow_dependence *dependence, struct flow_circuits *circuits,
                       enum flow_way side, const flow_vertex_array *route, size_t start_count,
                       struct arena *arena)
{
    double *distances = ARENA_NEW(arena, double, route->count + 1);
    bool *is_settled = ARENA_NEW(arena, bool, route->count + 1);
    struct arena scratch = {0};
    arrival_heap heap = {0};

    for (size_t i = 0; i < start_count; i++) {
        if (!follows_another_start(dependence, circuits, side, route->items[i], start_count))
            heap_push(&heap, (struct arrival){-1, route->items[i], NULL}, arena);
    }
    while (distances && is_settled && heap.count > 0 && !interrupt_pending()) {
        const struct arrival next = heap_pop(&heap);
        const struct flow_vertex *vertex = flow_vertex(circuits, next.vertex);
        const uint32_t mark = *flow_mark_of(circuits, next.vertex);

        if (mark == 0 || is_settled[mark - 1])
            continue;
        is_settled[mark - 1] = true;
        distances[mark - 1] = next.distance < 0 ? 0 : next.distance;
        /* Once for all outlets: it may take a look at each of a main's thousands of taps. */
        const double length = measure_run_length(vertex->element, &scratch);
        for (size_t i = 0; i < vertex->edge_count; i++) {
            const struct flow_edge *edge = &vertex->edges[i];
            const uint32_t far = *flow_mark_of(circuits, edge->to);

            if (far == 0 || is_settled[far - 1] || !flow_edge_leads_on(dependence, side, edge) ||
                flow_place_at(dependence, side, edge->to)->terminals.count == 0)
                continue;
            const double distance =
                next.distance < 0
                    ? 0
                    : next.distance + measure_passage_length(vertex->element, length, next.in,
                                                             edge->out, &scratch);
            heap_push(&heap, (struct arrival){distance, edge->to, edge->in}, arena);
            arena_recycle(&scratch, arena);
        }
        arena_recycle(&scratch, arena);
    }
    arena_finish(&scratch, arena);
    return is_settled ? distances : NULL;
}
