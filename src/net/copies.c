#include "net/copies.h"

static const struct net_node *original_of(const struct net_node *node)
{
    return node && node->record.is_copy ? map_get(&node->net->originals, node->record.id).pointer
                                        : node;
}

/* Whether another file gives the original what `relation` gives its copy: a storey, a whole... */
static bool is_said_elsewhere(const struct net_relation *relation, const struct net_node *original)
{
    /* An element has one storey and one whole, but may be in many systems and links. */
    const bool takes_many = relation->bond == NET_GROUPS || relation->bond == NET_LINKS;

    for (size_t i = 0; i < original->relations.count; i++) {
        const struct net_relation *other = original->relations.items[i];

        if (other->bond == relation->bond && !other->record.is_gone && other->head != original &&
            step_prefix_of(other->record.id) != step_prefix_of(relation->record.id) &&
            (!takes_many || other->head == relation->head))
            return true;
    }
    return false;
}

/* Whether a copy's original takes its place among the members. */
static bool stands_in(const struct net_relation *relation, const struct net_node *original)
{
    switch (relation->bond) {
    case NET_JOINS:
        return true; /* even a joint that is repeated, since `disconnect` must find each record */
    case NET_GROUPS:
        return !is_said_elsewhere(relation, original);
    case NET_NESTS:
    case NET_AGGREGATES:
    case NET_LINKS:
    case NET_CONTAINS:
        return original->record.class != IFC_DistributionPort &&
               !is_said_elsewhere(relation, original);
    default:
        return false; /* its type and its properties are those of its own file */
    }
}

void net_redirect(const struct net *net, struct net_relation *relation)
{
    const uint32_t count = relation->member_count;

    if (net->originals.count == 0)
        return;
    relation->head = original_of(relation->head);
    relation->member_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const struct net_node *member = relation->members[i];
        const bool is_realizer = relation->bond == NET_LINKS && i > 0;

        if (!member->record.is_copy || is_realizer || stands_in(relation, original_of(member)))
            relation->members[relation->member_count++] = original_of(member);
        else if (relation->bond == NET_LINKS)
            break;
    }
    if (count > 0 && relation->member_count == 0)
        relation->record.is_gone = true;
}

/* An edit may have removed a copy, and its number may since have gone to another record. */
static bool is_still_copy(const struct net *net, step_id copy, step_id id)
{
    const struct net_node *original = map_get(&net->originals, copy).pointer;

    return original && original->record.id == id && ifc_exists(net_model_with(net, copy), copy);
}

step_id net_id_seen_from(const struct net *net, step_id id, step_id user)
{
    if (step_prefix_of(id) == step_prefix_of(user))
        return id;
    struct multimap_walk copies = multimap_find(&net->copies, id);
    for (step_id copy = 0; multimap_next(&copies, &copy);) {
        if (step_prefix_of(copy) == step_prefix_of(user) && is_still_copy(net, copy, id))
            return copy;
    }
    return 0;
}

step_id_array net_copies_of(const struct net_node *node, struct arena *arena)
{
    struct multimap_walk copies = multimap_find(&node->net->copies, node->record.id);
    step_id_array ids = {0};

    for (step_id copy = 0; multimap_next(&copies, &copy);) {
        if (is_still_copy(node->net, copy, node->record.id))
            ARRAY_PUSH(arena, &ids, copy);
    }
    step_ids_tidy(&ids);
    return ids;
}

void net_note_copy(struct net *net, struct net_node *copy, struct net_node *original)
{
    map_set_pointer(&net->arena, &net->originals, copy->record.id, original);
    multimap_add(&net->arena, &net->copies, original->record.id, copy->record.id);
    copy->relations.count = 0;
    copy->record.is_gone = true;
    copy->record.is_copy = true;
    original->record.has_copies = true;
}
