#include "net/walk.h"

#include "base/interrupt.h"

struct net_hops net_hops_of(const struct net *net, const struct net_node *element)
{
    return (struct net_hops){
        .net = net, .element = element, .links = net_bonds(element, NET_LINKS)};
}

static enum net_way way_of(const struct net_connection *connection)
{
    if (!net_flow_is_directed(connection->near->flow) ||
        !net_flows_match(connection->near->flow, connection->far->flow))
        return NET_EITHER;
    return connection->near->flow == NET_SOURCE ? NET_DOWN : NET_UP;
}

bool net_next_hop(struct net_hops *hops, struct net_hop *hop)
{
    const struct net_node *element = hops->element;

    for (;;) {
        for (struct net_connection joint; net_next_connection(&hops->connections, &joint);) {
            if (joint.far->element && joint.far->element != element) {
                *hop = (struct net_hop){.to = joint.far->element,
                                        .out = joint.near,
                                        .in = joint.far,
                                        .relation = joint.relations.items[0],
                                        .way = way_of(&joint),
                                        .medium = net_medium_between(joint.far, joint.near)};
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
        if ((link->head == element) != (link->members[0] == element) &&
            net_is_link(hops->net, link)) {
            *hop = (struct net_hop){
                .to = net_far_end(link, element), .relation = link, .way = NET_EITHER};
            return true;
        }
    }
    return false;
}

bool net_hop_continue(const struct net_hop *arrival, struct net_hop *departure)
{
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
    ARRAY(struct net_hop) queue;
};

/* Gives whether the element is reached for the first time. */
static bool enter(struct flood *flood, const struct net_hop *hop, bool goes_on)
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

static bool shuts_off(const struct net *net, const struct net_node *element)
{
    return net_acts_as(net, element, IFC_Valve, IFC_ValveType) ||
           net_acts_as(net, element, IFC_Damper, IFC_DamperType) ||
           net_acts_as(net, element, IFC_SwitchingDevice, IFC_SwitchingDeviceType);
}

/* With `stops`, the walk ends at each valve, damper and switch, and lists them there. */
static net_nodes spread(const struct net *net, const struct net_node *start, enum net_way way,
                        struct arena *arena, net_nodes *stops)
{
    struct flood flood = {.net = net};
    struct net_hop first = {.to = net_element_of(start)};
    net_nodes reached = {0};

    if (start->role == NET_PORT)
        first.medium = net_medium_between(start, start->partner);
    flood.first_medium = ARENA_NEW(&flood.scratch, uint64_t, net->nodes.count);
    if (flood.first_medium && first.to)
        (void)enter(&flood, &first, true);
    for (size_t i = 0; i < flood.queue.count && !interrupt_pending(); i++) {
        const struct net_hop arrival = flood.queue.items[i];
        struct net_hops hops = net_hops_of(net, arrival.to);

        for (struct net_hop hop; net_next_hop(&hops, &hop);) {
            if (!net_hop_goes(&hop, way) || !net_hop_continue(&arrival, &hop))
                continue;
            const bool stops_here = stops && shuts_off(net, hop.to);
            net_nodes *list = stops_here ? stops : &reached;
            if (enter(&flood, &hop, !stops_here))
                ARRAY_PUSH(arena, list, hop.to);
        }
    }
    arena_finish(&flood.scratch, arena);
    return reached;
}

net_nodes net_trace(const struct net *net, const struct net_node *start, enum net_way way,
                    struct arena *arena)
{
    return spread(net, start, way, arena, NULL);
}

static uint32_t count_feeds(const struct net *net, const struct net_node *element)
{
    struct net_hops hops = net_hops_of(net, element);
    uint32_t feeds = 0;

    for (struct net_hop hop; net_next_hop(&hops, &hop);)
        feeds += hop.out && net_hop_goes(&hop, NET_UP);
    return feeds;
}

/* An element runs dry when the last joint that could feed it does. */
static void find_starved(const struct net *net, struct net_isolation *isolation,
                         struct arena *arena)
{
    uint32_t *feeds_left =
        ARENA_NEW(arena, uint32_t, net->nodes.count); /* plus one; 0 is not yet counted */
    const net_nodes *lists[] = {&isolation->cut_off, &isolation->close, &isolation->starved};

    for (size_t list = 0; feeds_left && list < COUNT_OF(lists); list++) {
        for (size_t i = 0; i < lists[list]->count; i++)
            feeds_left[lists[list]->items[i]->index] = 1;
    }
    for (size_t list = 1; feeds_left && list < COUNT_OF(lists); list++) {
        for (size_t i = 0; i < lists[list]->count; i++) {
            struct net_hops hops = net_hops_of(net, lists[list]->items[i]);

            for (struct net_hop hop; net_next_hop(&hops, &hop);) {
                uint32_t *left = &feeds_left[hop.to->index];

                if (hop.way != NET_DOWN || *left == 1)
                    continue;
                *left = (*left == 0 ? count_feeds(net, hop.to) + 1 : *left) - 1;
                if (*left == 1)
                    ARRAY_PUSH(arena, &isolation->starved, hop.to);
            }
        }
    }
}

struct net_isolation net_isolate(const struct net *net, const struct net_node *start,
                                 struct arena *arena)
{
    struct net_isolation isolation = {0};

    isolation.cut_off = spread(net, start, NET_EITHER, arena, &isolation.close);
    if (net_element_of(start))
        ARRAY_PUSH(arena, &isolation.cut_off, net_element_of(start));
    find_starved(net, &isolation, arena);
    net_nodes_tidy(&isolation.close);
    net_nodes_tidy(&isolation.cut_off);
    net_nodes_tidy(&isolation.starved);
    return isolation;
}

/* Adds the way from the last placed port to this one. */
static void measure_to(const struct net_node *port, const struct net_node **last, double *length)
{
    if (port && port->has_position && *last)
        *length += vector_distance((*last)->position, port->position);
    *last = port && port->has_position ? port : NULL;
}

static struct net_path follow(struct net_hop *onward, const struct net_node *from,
                              const struct net_node *to, struct arena *arena)
{
    struct net_path path = {0};
    struct net_hop arrival = {.to = from};
    const struct net_node *last = NULL;

    ARRAY_PUSH(arena, &path.elements, from);
    while (arrival.to != to) {
        struct net_hop *hop = &onward[arrival.to->index];

        if (!net_hop_continue(&arrival, hop) && !path.crossing)
            path.crossing = arrival.to;
        measure_to(hop->out, &last, &path.length);
        measure_to(hop->in, &last, &path.length);
        ARRAY_PUSH(arena, &path.elements, hop->to);
        arrival = *hop;
    }
    return path;
}

struct net_path net_path(const struct net *net, const struct net_node *from,
                         const struct net_node *to, struct arena *arena)
{
    struct arena scratch = {0};
    /* The search runs backwards, so that each element learns its hop towards the goal. */
    struct net_hop *onward = ARENA_NEW(&scratch, struct net_hop, net->nodes.count);
    struct net_path path = {0};
    net_nodes queue = {0};

    if (onward) {
        onward[to->index].to = to;
        ARRAY_PUSH(&scratch, &queue, to);
    }
    for (size_t i = 0; i < queue.count && !onward[from->index].to && !interrupt_pending(); i++) {
        struct net_hops hops = net_hops_of(net, queue.items[i]);

        for (struct net_hop hop; net_next_hop(&hops, &hop);) {
            if (!onward[hop.to->index].to) {
                onward[hop.to->index] = (struct net_hop){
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
