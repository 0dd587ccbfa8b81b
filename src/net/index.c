#include "net/index.h"

#include "net/prefetch.h"

static void attach_to(struct net *net, struct arena *arena, const struct net_node *end,
                      const struct net_relation *relation)
{
    net_relations *relations = &net->nodes.items[end->index]->relations;

    if (relations->count == 0 || relations->items[relations->count - 1] != relation)
        ARRAY_PUSH(arena, relations, relation);
}

void net_index_ends(struct net *net, struct arena *arena, const struct net_relation *relation)
{
    if (relation->head)
        attach_to(net, arena, relation->head, relation);
    for (uint32_t i = 0; i < relation->member_count; i++)
        attach_to(net, arena, relation->members[i], relation);
}

static void attach_if_foreign(struct net *net, const struct net_node *end,
                              const struct net_relation *relation)
{
    if (end && step_prefix_of(end->record.id) != step_prefix_of(relation->record.id))
        attach_to(net, &net->arena, end, relation);
}

void net_index_foreign_ends(struct net *net, const struct net_relation *relation)
{
    attach_if_foreign(net, relation->head, relation);
    for (uint32_t i = 0; i < relation->member_count; i++)
        attach_if_foreign(net, relation->members[i], relation);
}

void net_index_guid(struct net *net, const struct net_record *record)
{
    if (record->guid)
        multimap_add(&net->arena, &net->guids, record->guid, record->id);
}

void net_index_lookups(struct net *net, const struct net_relation *relation)
{
    net_index_guid(net, &relation->record);
    for (const struct net_pset *pset = relation->psets; pset; pset = pset->next) {
        net_index_guid(net, &pset->set);
        multimap_add(&net->arena, &net->readers, pset->set.id, relation->record.id);
        for (size_t which = 0; which < IFC_PORT_PROPERTY_COUNT; which++) {
            if (pset->properties[which])
                multimap_add(&net->arena, &net->readers, pset->properties[which],
                             relation->record.id);
        }
    }
}

void net_index_late_guids(struct net *net, struct net_node *const *nodes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i + NET_LOOKAHEAD < count)
            net_prefetch_node(nodes[i + NET_LOOKAHEAD]);
        if (nodes[i]->category == NET_ELEMENT && !net_is_a(nodes[i], IFC_DistributionElement) &&
            !net_is_proxy(nodes[i]))
            net_index_guid(net, &nodes[i]->record);
    }
}
