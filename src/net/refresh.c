#include "net/refresh.h"

#include "net/cache.h"
#include "net/copies.h"
#include "net/derive.h"
#include "net/index.h"
#include "net/read_relation.h"
#include "net/seams.h"

typedef ARRAY(struct net_node *) node_list;

/* One refresh: the nodes that must be derived again. */
struct refresh {
    struct net *net;
    struct arena *scratch;
    struct net_reader *reader;
    node_list dirty;
};

static void mark(struct refresh *refresh, const struct net_node *node)
{
    if (node && !node->is_dirty) {
        struct net_node *writable = refresh->net->nodes.items[node->index];

        writable->is_dirty = true;
        ARRAY_PUSH(refresh->scratch, &refresh->dirty, writable);
    }
}

static void mark_ends(struct refresh *refresh, const struct net_relation *relation)
{
    mark(refresh, relation->head);
    for (uint32_t i = 0; i < relation->member_count; i++)
        mark(refresh, relation->members[i]);
}

/*
 * Whether the relation gives a port its first owner. That owner may have thousands of ports, so it
 * is not marked: derive_dirty sees that the port has a new element, and tries to append it there.
 */
static bool adopts(const struct net_relation *relation, const struct net_node *port)
{
    return (relation->bond == NET_NESTS || relation->bond == NET_OWNS) && relation->head &&
           relation->head->ports.count > 0 && !relation->head->is_dirty &&
           port->record.class == IFC_DistributionPort && !port->owner;
}

static void refresh_away(struct refresh *refresh, struct net_record *record)
{
    if (!record->is_relation)
        mark(refresh, (const struct net_node *)record);
    else if (!record->is_gone)
        mark_ends(refresh, (const struct net_relation *)record);
    record->is_gone = true;
}

/* An edit repeats a system in each file that gets members of it, and later edits must see one. */
static void hide_if_repeated(struct net *net, struct net_node *system)
{
    struct multimap_walk holders = multimap_find(&net->guids, system->record.guid);

    for (step_id id = 0; multimap_next(&holders, &id);) {
        const struct net_node *first = net_node_of(net, id);

        if (first && first->category == NET_SYSTEM && first->record.guid == system->record.guid &&
            ifc_exists(net_model_of(first), first->record.id) &&
            !net_id_seen_from(net, first->record.id, system->record.id)) {
            net_note_copy(net, system, net->nodes.items[first->index]);
            return;
        }
    }
}

static void refresh_node(struct refresh *refresh, step_id id)
{
    struct net *net = refresh->net;
    struct net_record *old = net_record_slot(net, id);
    struct net_node *node = old && !old->is_relation ? (struct net_node *)old : NULL;
    const struct ifc_model *model = net_model_with(net, id);
    ifc_class class = IFC_UNKNOWN;
    const bool exists =
        step_find(model->file, id, &class) && net_sort_of(model->schema, class) == NET_NODE_RECORD;

    /* A system that comes, goes or is renamed may be the namesake of one in another file. */
    if (net->file_count > 1 &&
        ((old && (old->is_copy || old->has_copies)) ||
         net_category_of(model->schema, old ? old->class : class) == NET_SYSTEM))
        net->has_stale_copies = true;
    if (old && old->is_copy) {
        if (exists || net_category_of(model->schema, old->class) != NET_SYSTEM)
            return;
        old->is_copy = false; /* its number may go to the next new record */
        map_set_pointer(&net->arena, &net->originals, id, NULL);
    }
    const bool is_new = !old || old->is_gone;
    if (node && !exists && net_seam_of(node))
        refresh_away(refresh, net_record_slot(net, net_seam_of(node)->record.id));
    if (old)
        refresh_away(refresh, old);
    if (!exists)
        return;
    if (!node) {
        node = ARENA_NEW(&net->arena, struct net_node, 1);
        if (!node || !ARRAY_RESERVE(&net->arena, &net->nodes, net->nodes.count + 1))
            return;
        node->net = net;
        node->index = (uint32_t)net->nodes.count;
        net->nodes.items[net->nodes.count++] = node;
        paged_map_set_pointer(&net->arena, &net->added, id, node);
        mark(refresh, node);
    }
    node->record =
        (struct net_record){.id = id, .class = class, .has_copies = node->record.has_copies};
    net_read_if_network(refresh->reader, node);
    if (is_new && net->file_count > 1 && net_category_of(model->schema, class) == NET_SYSTEM)
        hide_if_repeated(net, node);
    net_index_guid(net, &node->record);
}

/* A changed relation is made anew, so that the nodes of the old one can still tell what it was. */
static void refresh_relation(struct refresh *refresh, step_id id)
{
    struct net *net = refresh->net;
    const struct ifc_model *model = net_model_with(net, id);
    ifc_class class = IFC_UNKNOWN;

    if (net_record_of(net, id) || !step_find(model->file, id, &class) ||
        net_sort_of(model->schema, class) != NET_RELATION_RECORD)
        return;
    struct net_relation *relation = ARENA_NEW(&net->arena, struct net_relation, 1);
    if (!relation)
        return;
    relation->record = (struct net_record){.id = id, .class = class, .is_relation = true};
    net_read_relation(refresh->reader, relation);
    ARRAY_PUSH(&net->arena, &net->relations, relation);
    paged_map_set_pointer(&net->arena, &net->added, id, relation);
    net_index_ends(net, &net->arena, relation);
    if (relation->member_count == 1 && adopts(relation, relation->members[0]) &&
        !net->arena.failed) {
        net_derive_last_relation(net->nodes.items[relation->head->index]);
        mark(refresh, relation->members[0]);
    } else {
        mark_ends(refresh, relation);
    }
    net_index_lookups(net, relation);
}

static void add_member(struct net *net, struct net_relation *relation, struct net_node *member)
{
    if (relation->spare_members == 0) {
        const uint16_t spare =
            (uint16_t)(relation->member_count < UINT16_MAX ? relation->member_count + 1
                                                           : UINT16_MAX);
        const struct net_node **members =
            ARENA_NEW(&net->arena, const struct net_node *, relation->member_count + spare);

        if (!members)
            return;
        memcpy(members, relation->members, relation->member_count * sizeof *members);
        relation->members = members;
        relation->spare_members = spare;
    }
    relation->spare_members--;
    relation->members[relation->member_count++] = member;
    for (size_t i = 0; i < member->relations.count; i++) {
        if (member->relations.items[i] == relation)
            return;
    }
    ARRAY_PUSH(&net->arena, &member->relations, relation);
}

/* If it is listed twice, each listing is a change of its own, and both come in one refresh. */
static void remove_member(struct net_relation *relation, struct net_node *member)
{
    size_t place = 0;
    size_t kept = 0;

    while (place < relation->member_count && relation->members[place] != member)
        place++;
    if (place == relation->member_count)
        return;
    relation->member_count--;
    memmove(relation->members + place, relation->members + place + 1,
            (relation->member_count - place) * sizeof *relation->members);
    for (size_t i = 0; i < member->relations.count; i++) {
        if (member->relations.items[i] != relation)
            member->relations.items[kept++] = member->relations.items[i];
    }
    member->relations.count = kept;
}

/* Leaves the relation as reading it again would, but marks only the two nodes that are affected. */
static void refresh_member(struct refresh *refresh, const struct net_member_change *change)
{
    struct net_relation *relation =
        (struct net_relation *)net_record_slot(refresh->net, change->relation);
    struct net_record *record = net_record_slot(refresh->net, change->member);

    if (!record || record->is_relation)
        return;
    if (record->is_copy || relation->record.is_gone) {
        refresh_away(refresh, &relation->record);
        refresh_relation(refresh, change->relation);
        return;
    }
    if (change->is_added)
        add_member(refresh->net, relation, (struct net_node *)record);
    else
        remove_member(relation, (struct net_node *)record);
    mark(refresh, (struct net_node *)record);
    if (!change->is_added || !adopts(relation, (struct net_node *)record))
        mark(refresh, relation->head);
}

static void mark_all_ends(struct refresh *refresh, const struct net_node *node, enum net_bond bond)
{
    const struct net_span span = net_bonds(node, bond);

    for (size_t i = 0; i < span.count; i++) {
        if (bond == NET_LINKS || span.items[i]->head == node)
            mark_ends(refresh, span.items[i]);
    }
}

static void derive_dirty(struct refresh *refresh)
{
    struct net_reader *reader = refresh->reader;
    node_list *dirty = &refresh->dirty;

    /* Ports nested in a port go where it goes. */
    for (size_t i = 0; i < dirty->count; i++) {
        net_derive_owner(reader, dirty->items[i]);
        if (dirty->items[i]->record.class == IFC_DistributionPort)
            mark_all_ends(refresh, dirty->items[i], NET_NESTS);
    }
    /* An element's list is made again only if it can differ: it may be very long. */
    for (size_t i = 0; i < dirty->count; i++) {
        struct net_node *node = dirty->items[i];
        const struct net_node before = *node;

        net_derive_element(reader, node);
        if (!before.element && node->element && !node->element->is_dirty &&
            net_derive_last_port(reader, node)) {
            ARRAY_PUSH(&refresh->net->arena, &refresh->net->changes, node->element->record.id);
        } else if (node->element != before.element || node->has_number != before.has_number ||
                   node->number != before.number || (node->owner && node->owner != node->element)) {
            mark(refresh, before.element);
            mark(refresh, node->element);
        }
    }
    const size_t regrouped = dirty->count;
    for (size_t i = 0; i < regrouped; i++) {
        net_derive_ports(reader, dirty->items[i]);
        mark_all_ends(refresh, dirty->items[i], NET_LINKS);
    }
    for (size_t i = 0; i < dirty->count; i++)
        net_derive_role(reader, dirty->items[i]);
    net_index_late_guids(refresh->net, dirty->items, dirty->count);
}

static step_id_array with_readers(const struct net *net, const step_id *ids, size_t count,
                                  struct arena *arena)
{
    step_id_array all = {0};

    /* Each look-up misses the cache, so they all wait for it together. */
    for (size_t i = 0; i < count; i++)
        map_prefetch(&net->readers.first, ids[i]);
    for (size_t i = 0; i < count; i++) {
        struct multimap_walk readers = multimap_find(&net->readers, ids[i]);

        ARRAY_PUSH(arena, &all, ids[i]);
        for (step_id reader = 0; multimap_next(&readers, &reader);)
            ARRAY_PUSH(arena, &all, reader);
    }
    step_ids_tidy(&all);
    return all;
}

bool net_refresh(struct net *net, const step_id_array *ids, const net_member_changes *members,
                 struct arena *scratch)
{
    if (!net->reader && (net->reader = ARENA_NEW(&net->arena, struct net_reader, 1)))
        net_reader_init(net->reader, net, &net->arena);
    struct refresh refresh = {.net = net, .scratch = scratch, .reader = net->reader};

    net->revision++;
    net->has_seams = false;
    net_cache_drop_stale(net->cache);
    const step_id_array stale = with_readers(net, ids->items, ids->count, scratch);
    for (size_t i = 0; i < stale.count && !net->arena.failed; i++)
        ifc_placer_forget(&net->reader->placer, stale.items[i]);
    for (size_t i = 0; i < stale.count && !net->arena.failed; i++)
        refresh_node(&refresh, stale.items[i]);
    for (size_t i = 0; i < stale.count && !net->arena.failed; i++)
        refresh_relation(&refresh, stale.items[i]);
    for (size_t i = 0; i < members->count && !net->arena.failed; i++) {
        if (!step_ids_contain(&stale, members->items[i].relation))
            refresh_member(&refresh, &members->items[i]);
    }
    if (!net->arena.failed && !scratch->failed)
        derive_dirty(&refresh);
    for (size_t i = 0; i < refresh.dirty.count; i++) {
        const struct net_node *node = refresh.dirty.items[i];

        net->has_stale_copies |=
            node->record.has_copies && node->category != NET_SYSTEM && node->category != NET_OTHER;
        refresh.dirty.items[i]->is_dirty = false;
        ARRAY_PUSH(&net->arena, &net->changes, refresh.dirty.items[i]->record.id);
    }
    net->arena.failed |= scratch->failed;
    return !net->arena.failed;
}
