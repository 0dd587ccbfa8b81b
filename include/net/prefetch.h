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
