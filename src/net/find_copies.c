#include "net/find_copies.h"

#include "net/copies.h"
#include "net/index.h"

/* In metres. Two exports of one element agree on a port's place far better than this. */
static const double same_place = 0.001;

struct finding {
    struct net *net;
    struct arena *scratch;
    struct map firsts; /* the hash of a GlobalId, or of a system's name -> the first node with it */
    step_id_array relations; /* those that name a copy */
    net_writable_nodes touched;
};

static struct net_node *touch(struct finding *finding, const struct net_node *node)
{
    struct net_node *writable = finding->net->nodes.items[node->index];

    if (!writable->is_dirty)
        ARRAY_PUSH(finding->scratch, &finding->touched, writable);
    writable->is_dirty = true;
    return writable;
}

static void hide(struct finding *finding, const struct net_node *copy,
                 const struct net_node *original)
{
    for (size_t i = 0; i < copy->relations.count; i++)
        ARRAY_PUSH(finding->scratch, &finding->relations, copy->relations.items[i]->record.id);
    struct net_node *hidden = touch(finding, copy);
    net_note_copy(finding->net, hidden, touch(finding, original));
}

/* Within one file, a repeated GlobalId is a fault for the rules to report, and makes no copy. */
static bool is_free_for(const struct net_node *original, const struct net_node *copy)
{
    return !net_id_seen_from(original->net, original->record.id, copy->record.id);
}

static bool is_same_port(const struct net_node *a, const struct net_node *b, bool by_guid)
{
    if (by_guid)
        return a->record.guid && a->record.guid == b->record.guid;
    if (a->has_position && b->has_position)
        return vector_distance(a->position, b->position) <= same_place;
    return a->number == b->number;
}

/* Ports mostly come in the same order in both, so the search starts at the same place. */
static void hide_ports(struct finding *finding, const struct net_node *copy,
                       const struct net_node *original, bool by_guid)
{
    for (size_t i = 0; i < copy->ports.count; i++) {
        const struct net_node *port = touch(finding, copy->ports.items[i]);

        for (size_t j = 0; j < original->ports.count && !port->record.is_copy; j++) {
            const struct net_node *other = original->ports.items[(i + j) % original->ports.count];

            if (is_same_port(port, other, by_guid) && is_free_for(other, port))
                hide(finding, port, other);
        }
    }
}

/* A port that the original lacks becomes one of its own, which a third file may repeat in turn. */
static void hide_with_ports(struct finding *finding, const struct net_node *copy,
                            const struct net_node *original)
{
    struct net_node *kept = touch(finding, original);

    hide(finding, copy, original);
    hide_ports(finding, copy, original, true);
    hide_ports(finding, copy, original, false);
    for (size_t i = 0; i < copy->ports.count; i++) {
        if (!copy->ports.items[i]->record.is_copy)
            ARRAY_PUSH(&finding->net->arena, &kept->ports, copy->ports.items[i]);
    }
}

/* A proxy may have its ports in only one of the files. */
static enum net_category sort_of(const struct net_node *node)
{
    return net_is_proxy(node) ? NET_ELEMENT : node->category;
}

/* The first node with this key, if that is in an earlier file and of the same sort. */
static const struct net_node *earlier_with(struct finding *finding, uint64_t key,
                                           struct net_node *node)
{
    union map_value *slot = key ? map_slot(finding->scratch, &finding->firsts, key) : NULL;

    if (slot && !slot->pointer)
        slot->pointer = node;
    const struct net_node *first = slot ? slot->pointer : node;
    if (net_share_file(first, node) || sort_of(first) != sort_of(node))
        return NULL;
    return net_node_of(finding->net, first->record.id);
}

static uint64_t hash_of(const struct finding *finding, const struct net_node *node,
                        enum ifc_attribute_name name)
{
    const char *text = ifc_text_of(net_model_of(node), node->record.id, name, finding->scratch);

    return text && *text ? map_hash_text(text) : 0;
}

static const struct net_node *original_of(struct finding *finding, struct net_node *node)
{
    const struct net_node *first = NULL;

    if (sort_of(node) == NET_ELEMENT || node->category == NET_SYSTEM)
        first = earlier_with(finding, node->record.guid, node);
    else if (node->category == NET_OTHER && net_is_a(node, IFC_SpatialStructureElement))
        first = earlier_with(finding, hash_of(finding, node, ATTR_GlobalId), node);
    if (first && is_free_for(first, node))
        return first;
    return node->category == NET_SYSTEM
               ? earlier_with(finding, hash_of(finding, node, ATTR_Name), node)
               : NULL;
}

static void redirect(struct finding *finding, struct net_relation *relation)
{
    /* A storey or a system may have thousands of members, and nothing is derived from that. */
    const bool shapes_members = relation->bond != NET_CONTAINS && relation->bond != NET_GROUPS &&
                                relation->bond != NET_TYPES && relation->bond != NET_DESCRIBES;

    for (uint32_t i = 0; shapes_members && i < relation->member_count; i++)
        (void)touch(finding, relation->members[i]);
    net_redirect(finding->net, relation);
    if (relation->head)
        (void)touch(finding, relation->head);
    if (!relation->record.is_gone)
        net_index_foreign_ends(finding->net, relation);
}

net_writable_nodes net_find_copies(struct net *net, struct arena *scratch)
{
    struct finding finding = {.net = net, .scratch = scratch};

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *original = original_of(&finding, net->nodes.items[i]);

        if (original)
            hide_with_ports(&finding, net->nodes.items[i], original);
    }
    step_ids_tidy(&finding.relations);
    for (size_t i = 0; i < finding.relations.count && !net->arena.failed; i++)
        redirect(&finding, (struct net_relation *)net_record_slot(net, finding.relations.items[i]));
    for (size_t i = 0; i < finding.touched.count; i++)
        finding.touched.items[i]->is_dirty = false;
    return finding.touched;
}
