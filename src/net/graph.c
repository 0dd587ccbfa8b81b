#include "net/graph.h"

#include "net/cache.h"
#include "shape/cache.h"

void net_free_shapes(const struct net *net, struct shape_cache *const *shapes)
{
    for (size_t i = 0; shapes && i < net->file_count; i++)
        shape_cache_free(shapes[i]);
}

void net_free(struct net *net)
{
    const uint64_t revision = net->revision;

    net_cache_free(net->cache);
    net_free_shapes(net, net->shapes);
    arena_free(&net->arena);
    *net = (struct net){.revision = revision + 1};
}

const struct net_record *net_record_of(const struct net *net, step_id id)
{
    const struct net_record *record = net_record_slot(net, id);

    if (record && record->is_copy)
        record = map_get(&net->originals, id).pointer;
    return record && !record->is_gone ? record : NULL;
}

const struct net_node *net_node_of(const struct net *net, step_id id)
{
    const struct net_record *record = net_record_of(net, id);

    return record && !record->is_relation ? (const struct net_node *)record : NULL;
}

const struct net_relation *net_relation_of(const struct net *net, step_id id)
{
    const struct net_record *record = net_record_of(net, id);

    return record && record->is_relation ? (const struct net_relation *)record : NULL;
}

size_t net_search_bond(const struct net_node *node, unsigned bond)
{
    size_t low = 0;
    size_t high = node->relations.count;

    while (low < high) {
        const size_t middle = low + (high - low) / 2;

        if (node->relations.items[middle]->bond < bond)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const struct net_node *net_head_of(const struct net_node *node, enum net_bond bond)
{
    const struct net_span span = net_bonds(node, bond);

    /* Those that the node heads itself come last. */
    return span.count > 0 && span.items[0]->head != node ? span.items[0]->head : NULL;
}

net_nodes net_all_among(const struct net *net, enum net_category category, const bool *marks,
                        struct arena *arena)
{
    net_nodes all = {0};
    step_id last = 0;
    bool is_sorted = true; /* only what edits have added can be out of order */

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if ((marks && !marks[i]) || node->category != category)
            continue;
        ARRAY_PUSH(arena, &all, node);
        is_sorted &= node->record.id > last;
        last = node->record.id;
    }
    if (!is_sorted)
        ARRAY_SORT(&all, net_compare_nodes);
    return all;
}

net_nodes net_all(const struct net *net, enum net_category category, struct arena *arena)
{
    return net_all_among(net, category, NULL, arena);
}

step_id_array net_ids_of(const net_nodes *nodes, struct arena *arena)
{
    step_id_array ids = {0};

    for (size_t i = 0; i < nodes->count; i++)
        ARRAY_PUSH(arena, &ids, nodes->items[i]->record.id);
    return ids;
}

int net_compare_nodes(const void *a, const void *b)
{
    const struct net_node *first = *(const struct net_node *const *)a;
    const struct net_node *second = *(const struct net_node *const *)b;

    return COMPARE(first->record.id, second->record.id);
}

bool net_nodes_overlap(const net_nodes *a, const net_nodes *b)
{
    for (size_t i = 0, j = 0; i < a->count && j < b->count;) {
        const int order = net_compare_nodes(&a->items[i], &b->items[j]);

        if (order == 0)
            return true;
        i += order < 0;
        j += order > 0;
    }
    return false;
}

void net_nodes_tidy(net_nodes *nodes)
{
    size_t kept = 0;

    ARRAY_SORT(nodes, net_compare_nodes);
    for (size_t i = 0; i < nodes->count; i++) {
        if (kept == 0 || nodes->items[kept - 1] != nodes->items[i])
            nodes->items[kept++] = nodes->items[i];
    }
    nodes->count = kept;
}
