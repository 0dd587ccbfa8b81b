#include "flow/walk.h"

#include "base/interrupt.h"
#include "measure/segment.h"
#include "net/locate.h"

struct flow_hops flow_hops_of(const struct net_node *element)
{
    return (struct flow_hops){.net = element->net,
                              .element = element,
                              .links = net_bonds(element, NET_LINKS),
                              .realized = net_bonds(element, NET_JOINS),
                              .circuits = measure_circuits_within(element)};
}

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

static struct flow_hop hop_over(const struct flow_hops *hops, const struct net_connection *joint,
                                const struct net_node *to)
{
    return (struct flow_hop){.to = to,
                             .out = joint->near,
                             .in = joint->far,
                             .relation = joint->relations.items[0],
                             .way = flow_way_between(joint->near, joint->far),
                             .medium = net_medium_between(joint->far, joint->near),
                             .circuits = hops->circuits.count > 0 ? &hops->circuits : NULL};
}

/* Whether this is the relation that net_realizer_of reads, of all that make the connection. */
static bool names_realizer_first(const struct net_connection *joint,
                                 const struct net_relation *relation)
{
    for (size_t i = 0; i < joint->relations.count; i++) {
        if (joint->relations.items[i]->member_count > 1)
            return joint->relations.items[i] == relation;
    }
    return false;
}

/* From an element that lies on a connection, there is a hop to each of its two ends. */
static bool next_hop_off_connection(struct flow_hops *hops, struct flow_hop *hop)
{
    while (hops->realized.count > 0) {
        const struct net_relation *relation = hops->realized.items[0];
        const struct net_node *far = hops->is_second_hop ? relation->members[0] : relation->head;
        const struct net_connection joint = net_connection_between(net_far_end(relation, far), far);

        hops->realized.items += hops->is_second_hop;
        hops->realized.count -= hops->is_second_hop;
        hops->is_second_hop = !hops->is_second_hop;
        if (names_realizer_first(&joint, relation) && flow_element_on(&joint) == hops->element) {
            *hop = hop_over(hops, &joint, far->element);
            return true;
        }
    }
    return false;
}

bool flow_next_hop(struct flow_hops *hops, struct flow_hop *hop)
{
    const struct net_node *element = hops->element;

    for (;;) {
        for (struct net_connection joint; net_next_connection(&hops->connections, &joint);) {
            if (joint.far->element && joint.far->element != element) {
                const struct net_node *between = flow_element_on(&joint);

                *hop = hop_over(hops, &joint, between ? between : joint.far->element);
                return true;
            }
        }
        if (hops->next_port == element->ports.count)
            break;
        hops->connections = net_connections_of(element->ports.items[hops->next_port++]);
    }
    while (hops->links.count > 0) {
        const struct net_relation *link = *hops->links.items++;

        hops->links.count--;
        if ((link->head == element) != (link->members[0] == element) && net_is_link(link)) {
            *hop = (struct flow_hop){
                .to = net_far_end(link, element), .relation = link, .way = FLOW_EITHER};
            return true;
        }
    }
    return next_hop_off_connection(hops, hop);
}

static bool changes_circuit(const struct flow_hop *arrival, const struct flow_hop *departure)
{
    if (!departure->circuits || !arrival->in)
        return false;
    const unsigned from = measure_circuit_of_port(departure->circuits, arrival->in);
    const unsigned to = measure_circuit_of_port(departure->circuits, departure->out);
    return from != 0 && to != 0 && from != to;
}

bool flow_hop_continue(const struct flow_hop *arrival, struct flow_hop *departure)
{
    if (changes_circuit(arrival, departure))
        return false;
    if (departure->medium.kind == IFC_KIND_UNKNOWN)
        departure->medium = arrival->medium;
    return !departure->out ||
           net_kinds_match(arrival->medium, net_medium_between(departure->out, departure->in));
}

/* A breadth-first walk. An element is entered once for each medium that reaches it. */
struct flood {
    const struct net *net;
    struct arena scratch;
    uint64_t *first_medium; /* by node index; 0 while it is not reached */
    struct map other_media;
    ARRAY(struct flow_hop) queue;
};

/* Gives whether the element is reached for the first time. */
static bool enter(struct flood *flood, const struct flow_hop *hop, bool goes_on)
{
    const struct net_medium medium = hop->medium;
    const uint64_t key[] = {(uint64_t)medium.system_type << 8 | (medium.kind + 1U), hop->to->index};
    uint64_t *first = &flood->first_medium[hop->to->index];
    const bool is_new = *first == 0;

    if (goes_on &&
        (is_new || (*first != key[0] && map_add(&flood->scratch, &flood->other_media,
                                                map_hash((const char *)key, sizeof key)))))
        ARRAY_PUSH(&flood->scratch, &flood->queue, *hop);
    if (is_new)
        *first = key[0];
    return is_new;
}

/* `fence` may be NULL. */
static net_nodes spread(const struct net_node *start, enum flow_way way, struct arena *arena,
                        struct flow_fence *fence)
{
    const struct net *net = start->net;
    struct flood flood = {.net = net};
    struct flow_hop first = {.to = net_element_of(start)};
    net_nodes reached = {0};

    if (start->category == NET_PORT) {
        first.in = start;
        first.medium = net_medium_between(start, start->partner);
    }
    flood.first_medium = ARENA_NEW(&flood.scratch, uint64_t, net->nodes.count);
    if (flood.first_medium && first.to)
        (void)enter(&flood, &first, true);
    for (size_t i = 0; i < flood.queue.count && !interrupt_pending(); i++) {
        const struct flow_hop arrival = flood.queue.items[i];
        struct flow_hops hops = flow_hops_of(arrival.to);

        for (struct flow_hop hop; flow_next_hop(&hops, &hop);) {
            if (!flow_hop_goes(&hop, way) || !flow_hop_continue(&arrival, &hop))
                continue;
            const enum flow_verdict verdict =
                fence ? fence->judge(&hop, &flood.scratch) : FLOW_GO_ON;
            net_nodes *list = verdict == FLOW_STOP_THERE ? &fence->stops : &reached;
            if (verdict != FLOW_REFUSE && enter(&flood, &hop, verdict == FLOW_GO_ON))
                ARRAY_PUSH(arena, list, hop.to);
        }
    }
    arena_finish(&flood.scratch, arena);
    return reached;
}

net_nodes flow_trace(const struct net_node *start, enum flow_way way, struct arena *arena)
{
    return spread(start, way, arena, NULL);
}

net_nodes flow_trace_within(const struct net_node *start, struct flow_fence *fence,
                            struct arena *arena)
{
    return spread(start, FLOW_EITHER, arena, fence);
}

double flow_run_length(const struct net_node *element, struct arena *arena)
{
    if (!element->is_run)
        return 0;
    const struct measure_length length = measure_segment_length(element, arena);
    return length.source != MEASURE_FROM_NOWHERE ? length.metres : net_length_of(element);
}

double flow_passage_length(const struct net_node *element, const struct net_node *in,
                           const struct net_node *out, struct arena *arena)
{
    if (element->ports.count > 2 && in && out && in->has_position && out->has_position &&
        ifc_is_a(element->net->model->schema, element->record.class, IFC_FlowSegment))
        return vector_distance(in->position, out->position);
    return flow_run_length(element, arena);
}

static struct flow_path follow(struct flow_hop *onward, const struct net_node *from,
                               const struct net_node *to, struct arena *arena)
{
    struct flow_path path = {0};
    struct flow_hop arrival = {.to = from};

    ARRAY_PUSH(arena, &path.elements, from);
    while (arrival.to != to) {
        struct flow_hop *hop = &onward[arrival.to->index];
        const struct measure_element_circuits circuits = measure_circuits_within(arrival.to);

        hop->circuits = circuits.count > 0 && hop->out ? &circuits : NULL;
        if (!flow_hop_continue(&arrival, hop) && !path.crossing)
            path.crossing = arrival.to;
        hop->circuits = NULL;
        path.length += flow_passage_length(hop->to, hop->in, onward[hop->to->index].out, arena);
        ARRAY_PUSH(arena, &path.elements, hop->to);
        arrival = *hop;
    }
    return path;
}

struct flow_path flow_path(const struct net_node *from, const struct net_node *to,
                           struct arena *arena)
{
    struct arena scratch = {0};
    /* The search runs backwards, so that each element learns its hop towards the goal. */
    struct flow_hop *onward = ARENA_NEW(&scratch, struct flow_hop, from->net->nodes.count);
    struct flow_path path = {0};
    net_nodes queue = {0};

    if (onward) {
        onward[to->index].to = to;
        ARRAY_PUSH(&scratch, &queue, to);
    }
    for (size_t i = 0; i < queue.count && !onward[from->index].to && !interrupt_pending(); i++) {
        struct flow_hops hops = flow_hops_of(queue.items[i]);

        for (struct flow_hop hop; flow_next_hop(&hops, &hop);) {
            if (!onward[hop.to->index].to) {
                onward[hop.to->index] = (struct flow_hop){
                    .to = queue.items[i], .out = hop.in, .in = hop.out, .medium = hop.medium};
                ARRAY_PUSH(&scratch, &queue, hop.to);
            }
        }
    }

    if (onward && onward[from->index].to)
        path = follow(onward, from, to, arena);
    arena_finish(&scratch, arena);
    return path;
}
