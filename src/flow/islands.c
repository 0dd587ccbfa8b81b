#include "flow/islands.h"

#include "base/interrupt.h"
#include "base/sets.h"
#include "flow/circuits.h"
#include "net/locate.h"

static int compare_islands(const void *a, const void *b)
{
    const net_nodes *first = a;
    const net_nodes *second = b;

    return first->count != second->count ? COMPARE(second->count, first->count)
                                         : net_compare_nodes(first->items, second->items);
}

/* The sets are of node indexes. Each edge is met from both of its ends, and one is enough. */
uint32_t *flow_island_roots(const struct net *net, struct arena *arena)
{
    const struct flow_circuits *circuits = flow_circuits_of(net, arena);
    uint32_t *roots = circuits ? sets_new(net->nodes.count, arena) : NULL;

    if (!roots)
        return NULL;
    for (uint32_t i = 0; i < circuits->vertices.count; i++) {
        const struct flow_vertex *vertex = flow_vertex(circuits, i);

        for (uint32_t j = 0; j < vertex->edge_count + vertex->crossing_count; j++) {
            if (vertex->edges[j].to < i)
                sets_merge(roots, vertex->element->index,
                           flow_vertex(circuits, vertex->edges[j].to)->element->index);
        }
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
