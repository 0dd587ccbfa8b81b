/*
 * A breadth-first walk makes a tree of each island, and every joint that the tree does not use
 * closes a ring. The way back may use the tree and the joints of earlier rings, so each ring has a
 * joint that no earlier one has, and the rings are independent.
 */
#include "flow/rings.h"

#include "base/interrupt.h"
#include "flow/walk.h"

/* A joint that rings may use, in a list of those of one element. */
struct neighbour {
    const struct net_node *element;
    const struct neighbour *next;
};

struct tree_node {
    const struct net_node *parent;
    const struct neighbour *neighbours; /* the latest first */
    size_t depth;                       /* from 1; 0 while it is not reached */
    bool is_done;
    size_t search;                    /* the last search for a short ring that came here */
    const struct net_node *came_from; /* in that search */
};

struct ring_search {
    const struct flow_circuits *circuits;
    flow_hops hops;
    struct tree_node *tree; /* by node index */
    struct arena *arena;
    struct arena scratch;
    net_groups rings;
    size_t searches; /* for short rings, so far */
};

static void add_neighbour(struct ring_search *search, const struct net_node *element,
                          const struct net_node *other)
{
    struct neighbour *neighbour = ARENA_NEW(&search->scratch, struct neighbour, 1);

    if (neighbour) {
        *neighbour = (struct neighbour){other, search->tree[element->index].neighbours};
        search->tree[element->index].neighbours = neighbour;
    }
}

/* The shortest way from `b` to `a`, if a search of the surroundings finds one. */
static net_nodes nearby_ring(struct ring_search *search, const struct net_node *a,
                             const struct net_node *b)
{
    enum { MOST_STEPS = 256 };
    struct tree_node *tree = search->tree;
    const size_t number = ++search->searches;
    const struct net_node *queue[MOST_STEPS + 1] = {a};
    size_t count = 1;
    size_t steps = 0;
    net_nodes ring = {0};

    tree[a->index].search = number;
    tree[a->index].came_from = NULL;
    for (size_t i = 0; i < count && tree[b->index].search != number; i++) {
        for (const struct neighbour *next = tree[queue[i]->index].neighbours;
             next && steps < MOST_STEPS; next = next->next, steps++) {
            struct tree_node *node = &tree[next->element->index];

            if (node->search != number) {
                node->search = number;
                node->came_from = queue[i];
                queue[count++] = next->element;
            }
        }
    }
    for (; b && tree[b->index].search == number; b = tree[b->index].came_from)
        ARRAY_PUSH(search->arena, &ring, b);
    return ring;
}

/* Climbs the tree from both ends of the closing joint until the two ways meet. */
static net_nodes ring_through_tree(struct ring_search *search, const struct net_node *a,
                                   const struct net_node *b)
{
    const struct tree_node *tree = search->tree;
    net_nodes ring = {0};
    net_nodes back = {0};

    while (a != b) {
        if (tree[a->index].depth >= tree[b->index].depth) {
            ARRAY_PUSH(&search->scratch, &back, a);
            a = tree[a->index].parent;
        } else {
            ARRAY_PUSH(search->arena, &ring, b);
            b = tree[b->index].parent;
        }
    }
    ARRAY_PUSH(search->arena, &ring, a);
    while (back.count > 0) {
        back.count--;
        ARRAY_PUSH(search->arena, &ring, back.items[back.count]);
    }
    return ring;
}

/* In at one port of an assembly, through its parts and out at another is one way, and no ring. */
static bool is_way_through_assembly(const net_nodes *ring)
{
    const struct net_node *whole = ring->count > 0 ? ring->items[0] : NULL;

    for (size_t i = 1; i < ring->count; i++) {
        if (net_is_part_of(whole, ring->items[i]))
            whole = ring->items[i];
    }
    for (size_t i = 0; i < ring->count; i++) {
        if (ring->items[i] != whole && !net_is_part_of(ring->items[i], whole))
            return false;
    }
    return true;
}

static void visit(struct ring_search *search, const struct net_node *element, net_nodes *queue)
{
    flow_list_hops(search->circuits, element, &search->hops, &search->scratch);
    search->tree[element->index].is_done = true;
    for (size_t i = 0; i < search->hops.count; i++) {
        const struct flow_hop hop = search->hops.items[i];
        struct tree_node *far = &search->tree[hop.to->index];

        if (far->is_done)
            continue;
        if (far->depth == 0) {
            far->parent = element;
            far->depth = search->tree[element->index].depth + 1;
            ARRAY_PUSH(&search->scratch, queue, hop.to);
        } else {
            const net_nodes near = nearby_ring(search, element, hop.to);
            const net_nodes ring =
                near.count > 0 ? near : ring_through_tree(search, element, hop.to);

            if (!is_way_through_assembly(&ring))
                ARRAY_PUSH(search->arena, &search->rings, ring);
        }
        add_neighbour(search, element, hop.to);
        add_neighbour(search, hop.to, element);
    }
}

net_groups flow_loops(const struct net *net, struct arena *arena)
{
    struct ring_search search = {.arena = arena};
    const net_nodes elements = net_all(net, NET_ELEMENT, &search.scratch);
    net_nodes queue = {0};

    search.circuits = flow_circuits_of(net, &search.scratch);
    if (search.circuits)
        search.tree = ARENA_NEW(&search.scratch, struct tree_node, net->nodes.count);
    for (size_t root = 0, next = 0; search.tree && root < elements.count; root++) {
        if (search.tree[elements.items[root]->index].depth > 0)
            continue;
        search.tree[elements.items[root]->index].depth = 1;
        ARRAY_PUSH(&search.scratch, &queue, elements.items[root]);
        for (; next < queue.count && !interrupt_pending() && !search.scratch.failed; next++)
            visit(&search, queue.items[next], &queue);
    }
    arena_finish(&search.scratch, arena);
    return arena->failed ? (net_groups){0} : search.rings;
}
