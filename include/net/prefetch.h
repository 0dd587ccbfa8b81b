/* A large graph is far bigger than the cache, so long loops fetch what they will need ahead. */
#ifndef IFCPORTS_NET_PREFETCH_H
#define IFCPORTS_NET_PREFETCH_H

#include "net/graph.h"

enum { NET_LOOKAHEAD = 16 };

PREFETCHER void net_prefetch_node(const struct net_node *node)
{
    if (node) {
        __builtin_prefetch(&node->record);
        __builtin_prefetch(&node->position);
        __builtin_prefetch(&node->index);
    }
}

/*
 * For a loop over nodes that is at `next`, with `left` to go. A node is fetched first, its list of
 * relations some rounds later, then those relations, and last their members: each fetch needs a
 * pointer that the one before brought in.
 */
PREFETCHER void net_prefetch_ahead(struct net_node *const *next, size_t left)
{
    enum { NODE = 24, LIST = 16, RELATIONS = 8, MEMBERS = 3, MOST_RELATIONS = 6 };

    if (left <= NODE)
        return;
    net_prefetch_node(next[NODE]);
    __builtin_prefetch(next[LIST]->relations.items);

    const net_relations *later = &next[RELATIONS]->relations;
    for (size_t i = 0; i < later->count && i < MOST_RELATIONS; i++)
        __builtin_prefetch(&later->items[i]->head);

    const net_relations *soon = &next[MEMBERS]->relations;
    for (size_t i = 0; i < soon->count && i < MOST_RELATIONS; i++)
        __builtin_prefetch(soon->items[i]->members);
}

/* A node's property sets stand together in the file, so this one leads to all. 0 if it has none. */
static inline step_id net_middle_set(const struct net_node *node)
{
    const struct net_span sets = net_bonds(node, NET_DESCRIBES);

    return sets.count > 0 ? sets.items[sets.count / 2]->set : 0;
}

/* Beside net_prefetch_ahead, for a loop that reads properties: relations, index, and then text. */
PREFETCHER void net_prefetch_properties(struct net_node *const *next, size_t left)
{
    enum { RELATIONS = 12, INDEX = 8, TEXT = 4, MOST_SETS = 16 };

    if (left <= RELATIONS)
        return;
    const struct net_span sets = net_bonds(next[RELATIONS], NET_DESCRIBES);
    for (size_t i = 0; i < sets.count && i < MOST_SETS; i++)
        __builtin_prefetch(&sets.items[i]->set);

    const step_id soon = net_middle_set(next[TEXT]);
    const step_id later = net_middle_set(next[INDEX]);
    if (soon || later)
        step_prefetch(net_model_of(next[TEXT])->file, soon, later, true);
}

/* For a loop over all relations that is at `place`, and looks at their heads and first members. */
PREFETCHER void net_prefetch_ends(const struct net *net, size_t place)
{
    if (place + 2 * (size_t)NET_LOOKAHEAD >= net->relations.count)
        return;
    const struct net_relation *soon = net->relations.items[place + NET_LOOKAHEAD];

    __builtin_prefetch(net->relations.items[place + 2 * (size_t)NET_LOOKAHEAD]->members);
    net_prefetch_node(soon->head);
    net_prefetch_node(soon->member_count > 0 ? soon->members[0] : NULL);
}

#endif
