#include "net/islands.h"

#include "base/interrupt.h"
#include "net/locate.h"
#include "net/prefetch.h"
#include "net/walk.h"

static int compare_islands(const void *a, const void *b)
{
    const net_nodes *first = a;
    const net_nodes *second = b;

    return first->count != second->count ? COMPARE(second->count, first->count)
                                         : net_compare_nodes(first->items, second->items);
}

static uint32_t root_of(uint32_t *parents, uint32_t index)
{
    while (parents[index] != index) {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    return index;
}

static void unite(uint32_t *parents, const struct net_node *a, const struct net_node *b)
{
    if (a && b) {
        const uint32_t first = root_of(parents, a->index);
        const uint32_t second = root_of(parents, b->index);

        parents[first > second ? first : second] = first > second ? second : first;
    }
}

uint32_t *net_island_roots(const struct net *net, struct arena *arena)
{
    uint32_t *roots = ARENA_NEW(arena, uint32_t, net->nodes.count);

    if (!roots)
        return NULL;
    for (uint32_t i = 0; i < net->nodes.count; i++)
        roots[i] = i;
    for (size_t i = 0; i < net->relations.count; i++) {
        const struct net_relation *relation = net->relations.items[i];

        net_prefetch_ends(net, i);
        if (relation->bond == NET_JOINS && !relation->record.is_gone &&
            relation->head->role == NET_PORT && relation->members[0]->role == NET_PORT)
            unite(roots, relation->head->element, relation->members[0]->element);
        else if (net_is_link(net, relation))
            unite(roots, relation->head, relation->members[0]);
    }
    /* A parent's index is never higher than its child's. */
    for (uint32_t i = 0; i < net->nodes.count; i++)
        roots[i] = roots[roots[i]];
    return roots;
}

struct net_islands net_islands(const struct net *net, struct arena *arena)
{
    const net_nodes elements = net_all(net, NET_ELEMENT, arena);
    const uint32_t *roots = net_island_roots(net, arena);
    struct net_islands islands = {.island_of = ARENA_NEW(arena, uint32_t, net->nodes.count)};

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
        return (struct net_islands){0};
    ARRAY_SORT(&islands.groups, compare_islands);
    for (uint32_t i = 0; i < islands.groups.count; i++) {
        for (size_t j = 0; j < islands.groups.items[i].count; j++)
            islands.island_of[islands.groups.items[i].items[j]->index] = i;
    }
    return islands;
}

/* An element's place in a breadth-first tree, whose rings are short. */
struct branch {
    const struct net_node *parent;
    size_t depth; /* from 1; 0 while it is not reached */
    bool is_done;
};

/* Climbs from both ends of the closing joint until the two ways meet. */
static net_nodes close_ring(const struct branch *tree, const struct net_node *a,
                            const struct net_node *b, struct arena *arena)
{
    net_nodes ring = {0};
    net_nodes back = {0};

    while (a != b) {
        if (tree[a->index].depth >= tree[b->index].depth) {
            ARRAY_PUSH(arena, &back, a);
            a = tree[a->index].parent;
        } else {
            ARRAY_PUSH(arena, &ring, b);
            b = tree[b->index].parent;
        }
    }
    ARRAY_PUSH(arena, &ring, a);
    while (back.count > 0) {
        back.count--;
        ARRAY_PUSH(arena, &ring, back.items[back.count]);
    }
    return ring;
}

net_groups net_loops(const struct net *net, struct arena *arena)
{
    enum { MOST_LISTED = 1000000 };
    const net_nodes elements = net_all(net, NET_ELEMENT, arena);
    struct branch *tree = ARENA_NEW(arena, struct branch, net->nodes.count);
    net_groups rings = {0};
    net_nodes queue = {0};
    size_t listed = 0;

    for (size_t root = 0, next = 0; tree && root < elements.count; root++) {
        if (tree[elements.items[root]->index].depth > 0)
            continue;
        tree[elements.items[root]->index].depth = 1;
        ARRAY_PUSH(arena, &queue, elements.items[root]);
        for (; next < queue.count && !interrupt_pending(); next++) {
            const struct net_node *element = queue.items[next];
            struct net_hops hops = net_hops_of(net, element);

            tree[element->index].is_done = true;
            for (struct net_hop hop; net_next_hop(&hops, &hop);) {
                struct branch *far = &tree[hop.to->index];
                net_nodes ring = {0};

                if (far->depth == 0) {
                    *far = (struct branch){element, tree[element->index].depth + 1, false};
                    ARRAY_PUSH(arena, &queue, hop.to);
                } else if (!far->is_done && listed < MOST_LISTED) {
                    ring = close_ring(tree, element, hop.to, arena);
                } else if (!far->is_done) {
                    ARRAY_PUSH(arena, &ring, hop.to);
                    ARRAY_PUSH(arena, &ring, element);
                }
                listed += ring.count;
                if (ring.count > 0)
                    ARRAY_PUSH(arena, &rings, ring);
            }
        }
    }
    return rings;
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

static struct net_gap closest_pair(const net_nodes *from, const net_nodes *to, struct arena *arena)
{
    const struct net_kdtree *space = net_kdtree_new(to, arena);
    struct net_gap gap = {.distance = INFINITY};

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

struct net_gap net_gap_between(const net_nodes *from, const net_nodes *to, struct arena *arena)
{
    const net_nodes from_ports = placed_open_ports(from, arena);
    const net_nodes to_ports = placed_open_ports(to, arena);
    const struct net_gap gap = closest_pair(&from_ports, &to_ports, arena);

    return gap.from ? gap : closest_pair(from, to, arena);
}
