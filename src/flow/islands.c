#include "flow/islands.h"

#include "base/interrupt.h"
#include "base/sets.h"
#include "flow/walk.h"
#include "net/locate.h"
#include "net/prefetch.h"

static int compare_islands(const void *a, const void *b)
{
    const net_nodes *first = a;
    const net_nodes *second = b;

    return first->count != second->count ? COMPARE(second->count, first->count)
                                         : net_compare_nodes(first->items, second->items);
}

static void unite(uint32_t *parents, const struct net_node *a, const struct net_node *b)
{
    if (a && b)
        (void)sets_merge(parents, a->index, b->index);
}

static void unite_connection(uint32_t *parents, const struct net_relation *relation)
{
    unite(parents, relation->head->element, relation->members[0]->element);
    if (relation->member_count > 1) {
        const struct net_connection joint =
            net_connection_between(relation->head, relation->members[0]);

        unite(parents, relation->head->element, flow_element_on(&joint));
    }
}

uint32_t *flow_island_roots(const struct net *net, struct arena *arena)
{
    uint32_t *roots = sets_new(net->nodes.count, arena);

    if (!roots)
        return NULL;
    for (size_t i = 0; i < net->relations.count; i++) {
        const struct net_relation *relation = net->relations.items[i];

        net_prefetch_ends(net, i);
        if (relation->bond == NET_JOINS && !relation->record.is_gone &&
            relation->head->category == NET_PORT && relation->members[0]->category == NET_PORT)
            unite_connection(roots, relation);
        else if (net_is_link(relation))
            unite(roots, relation->head, relation->members[0]);
    }
    sets_flatten(roots, net->nodes.count);
    return roots;
}

struct flow_islands flow_islands(const struct net *net, struct arena *arena)
{
    const net_nodes elements = net_all(net, NET_ELEMENT, arena);
    const uint32_t *roots = flow_island_roots(net, arena);
    struct flow_islands islands = {.island_of = ARENA_NEW(arena, uint32_t, net->nodes.count)};

    for (size_t i = 0; roots && islands.island_of && i < elements.count && !arena->failed; i++) {
        uint32_t *place =
            &islands.island_of[roots[elements.items[i]->index]]; /* plus one, for now */

        if (*place == 0) {
            ARRAY_PUSH(arena, &islands.groups, (net_nodes){0});
            *place = (uint32_t)islands.groups.count;
        }
        if (islands.groups.items && !arena->failed)
            ARRAY_PUSH(arena, &islands.groups.items[*place - 1], elements.items[i]);
    }
    if (arena->failed || !islands.island_of)
        return (struct flow_islands){0};
    ARRAY_SORT(&islands.groups, compare_islands);
    for (uint32_t i = 0; i < islands.groups.count; i++) {
        for (size_t j = 0; j < islands.groups.items[i].count; j++)
            islands.island_of[islands.groups.items[i].items[j]->index] = i;
    }
    return islands;
}

static net_nodes placed_open_ports(const net_nodes *elements, struct arena *arena)
{
    net_nodes ports = {0};

    for (size_t i = 0; i < elements->count; i++) {
        const net_nodes *own = &elements->items[i]->ports;

        for (size_t j = 0; j < own->count; j++) {
            if (net_is_open(own->items[j]) && own->items[j]->has_position)
                ARRAY_PUSH(arena, &ports, own->items[j]);
        }
    }
    return ports;
}

static struct flow_gap closest_pair(const net_nodes *from, const net_nodes *to, struct arena *arena)
{
    const struct net_kdtree *space = net_kdtree_new(to, arena);
    struct flow_gap gap = {.distance = INFINITY};

    for (size_t i = 0; space && i < from->count && !interrupt_pending(); i++) {
        struct vector at;
        const struct net_node *nearest =
            net_locate(from->items[i], &at) ? net_kdtree_nearest(space, at, &gap.distance) : NULL;

        if (nearest) {
            gap.from = from->items[i];
            gap.to = nearest;
        }
    }
    return gap;
}

struct flow_gap flow_gap_between(const net_nodes *from, const net_nodes *to, struct arena *arena)
{
    const net_nodes from_ports = placed_open_ports(from, arena);
    const net_nodes to_ports = placed_open_ports(to, arena);
    const struct flow_gap gap = closest_pair(&from_ports, &to_ports, arena);

    return gap.from ? gap : closest_pair(from, to, arena);
}
