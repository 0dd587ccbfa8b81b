#include "flow/walk.h"

#include "base/interrupt.h"
#include "flow/reach.h"
#include "measure/length.h"

static int compare_hops(const void *a, const void *b)
{
    const struct flow_hop *first = a;
    const struct flow_hop *second = b;

    if (first->out != second->out)
        return COMPARE(first->out ? first->out->order : UINT32_MAX,
                       second->out ? second->out->order : UINT32_MAX);
    return first->in && second->in ? net_compare_nodes(&first->in, &second->in)
                                   : net_compare_nodes(&first->to, &second->to);
}

void flow_list_hops(const struct flow_circuits *circuits, const struct net_node *element,
                    flow_hops *hops, struct arena *arena)
{
    hops->count = 0;
    if (element->category != NET_ELEMENT)
        return;
    for (uint32_t at = flow_vertex_at(circuits, element); flow_is_vertex_of(circuits, at, element);
         at++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, at);

        for (uint32_t i = 0; i < vertex->edge_count + vertex->crossing_count; i++) {
            const struct flow_edge *edge = &vertex->edges[i];

            ARRAY_PUSH(arena, hops,
                       (struct flow_hop){.to = flow_vertex(circuits, edge->to)->element,
                                         .out = edge->out,
                                         .in = edge->in,
                                         .way = edge->way});
        }
    }
    ARRAY_SORT(hops, compare_hops);
}

/* Even in a terminal, circuits that each have an inlet and an outlet stay apart. */
static bool is_traced_through(const struct flow_circuits *circuits, const struct net_node *element)
{
    return flow_vertex(circuits, flow_vertex_at(circuits, element))->role == MEASURE_TERMINAL &&
           !flow_keeps_circuits_apart(element);
}

bool flow_hop_continue(const struct flow_circuits *circuits, const struct flow_hop *arrival,
                       struct flow_hop *departure)
{
    const struct net_node *in = arrival->in;
    const struct net_node *out = departure->out;

    if (departure->in)
        departure->medium = net_medium_between(departure->in, out);
    if (departure->medium.kind == IFC_KIND_UNKNOWN)
        departure->medium = arrival->medium;
    if (in && out && !flow_passes(circuits, in, out) && !is_traced_through(circuits, arrival->to))
        return false;
    return !out || net_kinds_match(arrival->medium, net_medium_between(out, departure->in));
}

/*
 * A breadth-first walk enters a vertex once for each kind of medium that reaches it. Its mark has
 * a bit for each kind, and that of an element's first vertex one more for the element.
 */
enum { ELEMENT_REACHED = 1U << IFC_KIND_COUNT };

static bool set_bit(struct flow_circuits *circuits, const struct net_node *node, uint32_t bit)
{
    uint32_t *mark = flow_mark_of(circuits, flow_vertex_at(circuits, node));
    const bool is_new = !(*mark & bit);

    *mark |= bit;
    return is_new;
}

net_nodes flow_trace(const struct net_node *start, enum flow_way way, struct arena *arena)
{
    struct arena scratch = {0};
    struct flow_circuits *circuits = flow_circuits_of(start->net, &scratch);
    struct flow_hop first = {.to = net_element_of(start)};
    flow_hops queue = {0};
    flow_hops hops = {0};
    net_nodes reached = {0};

    if (start->category == NET_PORT) {
        first.in = start;
        first.medium = net_medium_at(start);
    }
    if (circuits && first.to && first.to->category == NET_ELEMENT) {
        (void)set_bit(circuits, first.to, ELEMENT_REACHED);
        ARRAY_PUSH(&scratch, &queue, first);
    }
    for (size_t i = 0; i < queue.count && !interrupt_pending(); i++) {
        const struct flow_hop arrival = queue.items[i];

        flow_list_hops(circuits, arrival.to, &hops, &scratch);
        for (size_t j = 0; j < hops.count; j++) {
            struct flow_hop *hop = &hops.items[j];

            if (!flow_hop_goes(hop, way) || !flow_hop_continue(circuits, &arrival, hop))
                continue;
            if (set_bit(circuits, hop->to, ELEMENT_REACHED))
                ARRAY_PUSH(arena, &reached, hop->to);
            if (set_bit(circuits, hop->in ? hop->in : hop->to, 1U << hop->medium.kind))
                ARRAY_PUSH(&scratch, &queue, *hop);
        }
    }
    arena_finish(&scratch, arena);
    return reached;
}

/* `onward` is by an element's first vertex. */
static struct flow_path follow(const struct flow_circuits *circuits, struct flow_hop *onward,
                               const struct net_node *from, const struct net_node *to,
                               struct arena *arena)
{
    struct flow_path path = {0};
    struct flow_hop arrival = {.to = from};

    ARRAY_PUSH(arena, &path.elements, from);
    while (arrival.to != to) {
        struct flow_hop *hop = &onward[flow_vertex_at(circuits, arrival.to)];

        if (!flow_hop_continue(circuits, &arrival, hop) && !path.crossing)
            path.crossing = arrival.to;
        path.length += measure_passage_length(hop->to, measure_run_length(hop->to, arena), hop->in,
                                              onward[flow_vertex_at(circuits, hop->to)].out, arena);
        ARRAY_PUSH(arena, &path.elements, hop->to);
        arrival = *hop;
    }
    return path;
}

/* Of two ways that are as short, GlobalIds choose: another export numbers its records anew. */
static bool is_preferred(const struct flow_hop *a, const struct flow_hop *b)
{
    if (a->to != b->to)
        return a->to->record.guid < b->to->record.guid;
    return a->in && (!b->in || a->in->record.guid < b->in->record.guid);
}

struct flow_path flow_path(const struct net_node *from, const struct net_node *to,
                           struct arena *arena)
{
    struct arena scratch = {0};
    const bool are_elements = from->category == NET_ELEMENT && to->category == NET_ELEMENT;
    const struct flow_circuits *circuits =
        are_elements ? flow_circuits_of(to->net, &scratch) : NULL;
    /* The search runs backwards, so that each element learns its hop towards the goal. */
    struct flow_hop *onward =
        circuits ? ARENA_NEW(&scratch, struct flow_hop, circuits->vertices.count) : NULL;
    uint32_t *steps = onward ? ARENA_NEW(&scratch, uint32_t, circuits->vertices.count) : NULL;
    const struct flow_hop *first = steps ? &onward[flow_vertex_at(circuits, from)] : NULL;
    struct flow_path path = {0};
    net_nodes queue = {0};
    flow_hops hops = {0};

    if (first) {
        onward[flow_vertex_at(circuits, to)].to = to;
        ARRAY_PUSH(&scratch, &queue, to);
    }
    for (size_t i = 0; i < queue.count && !interrupt_pending(); i++) {
        const uint32_t taken = steps[flow_vertex_at(circuits, queue.items[i])] + 1;

        if (first->to && taken > steps[flow_vertex_at(circuits, from)])
            break;
        flow_list_hops(circuits, queue.items[i], &hops, &scratch);
        for (size_t j = 0; j < hops.count; j++) {
            const struct flow_hop *hop = &hops.items[j];
            const struct flow_hop back = {.to = queue.items[i], .out = hop->in, .in = hop->out};
            const uint32_t at = flow_vertex_at(circuits, hop->to);

            if (!onward[at].to)
                ARRAY_PUSH(&scratch, &queue, hop->to);
            else if (steps[at] != taken || !is_preferred(&back, &onward[at]))
                continue;
            onward[at] = back;
            steps[at] = taken;
        }
    }
    if (first && first->to)
        path = follow(circuits, onward, from, to, arena);
    arena_finish(&scratch, arena);
    return path;
}
