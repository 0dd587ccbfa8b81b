/* Runs reading and deriving over the whole model at load, and over a few records after an edit. */
#include "base/parallel.h"
#include "net/derive.h"

/* A large model is far bigger than the cache, so loops fetch this many records ahead. */
enum { LOOKAHEAD = 16 };

typedef ARRAY(struct net_node *) node_list;

struct stage {
    struct net *net;
    struct net_node **nodes;
    void (*run)(struct net_reader *reader, struct net_node *node);
};

static void prefetch_node(const struct net_node *node)
{
    if (node) {
        __builtin_prefetch(&node->record);
        __builtin_prefetch(&node->position);
        __builtin_prefetch(&node->index);
    }
}

static void run_slice(void *context, struct parallel_slice slice)
{
    const struct stage *stage = context;
    struct net_reader reader;

    net_reader_init(&reader, stage->net, slice.arena);
    for (size_t i = slice.begin; i < slice.end; i++) {
        if (i + LOOKAHEAD < slice.end)
            prefetch_node(stage->nodes[i + LOOKAHEAD]);
        stage->run(&reader, stage->nodes[i]);
    }
}

static void run_stage(struct net *net, struct net_node **nodes, size_t count,
                      void (*run)(struct net_reader *, struct net_node *))
{
    struct stage stage = {net, nodes, run};

    if (!net->arena.failed)
        parallel_for(net->model->file->threads, count, &net->arena, run_slice, &stage);
}

static void read_if_network(struct net_reader *reader, struct net_node *node)
{
    node->is_read = false;
    if (net_role_of(reader->net->model->schema, node->record.class) != NET_OTHER)
        net_read_node(reader, node);
}

static void prefetch_records(const struct net *net, const struct pair *soon,
                             const struct pair *later)
{
    const struct net_record *record = net_loaded_record(net, later);

    step_prefetch(net->model->file, soon->key, later->key, !net_loaded_is_relation(soon));
    if (net_loaded_is_relation(later))
        __builtin_prefetch(record);
    else
        prefetch_node((const struct net_node *)record);
}

/* Nodes and relations are read in one sweep, since they stand side by side in the file. */
static void read_records(void *context, struct parallel_slice slice)
{
    const struct net *net = context;
    const struct pair *loaded = net->loaded.pairs;
    struct net_reader reader;

    net_reader_init(&reader, net, slice.arena);
    for (size_t i = slice.begin; i < slice.end; i++) {
        struct net_record *record = net_loaded_record(net, &loaded[i]);

        if (i + LOOKAHEAD < slice.end)
            prefetch_records(net, &loaded[i + LOOKAHEAD / 2], &loaded[i + LOOKAHEAD]);
        if (record->is_relation)
            net_read_relation(&reader, (struct net_relation *)record);
        else
            read_if_network(&reader, (struct net_node *)record);
    }
}

static void attach_to(struct net *net, struct arena *arena, const struct net_node *end,
                      const struct net_relation *relation)
{
    net_relations *relations = &net->nodes.items[end->index]->relations;

    if (relations->count == 0 || relations->items[relations->count - 1] != relation)
        ARRAY_PUSH(arena, relations, relation);
}

static void attach(struct net *net, struct arena *arena, const struct net_relation *relation)
{
    if (relation->head)
        attach_to(net, arena, relation->head, relation);
    for (uint32_t i = 0; i < relation->member_count; i++)
        attach_to(net, arena, relation->members[i], relation);
}

static void attach_all(struct net *net, struct arena *arena)
{
    for (size_t i = 0; i < net->relations.count; i++) {
        if (i + LOOKAHEAD < net->relations.count) {
            const struct net_relation *later = net->relations.items[i + LOOKAHEAD];

            prefetch_node(later->head);
            prefetch_node(later->member_count > 0 ? later->members[0] : NULL);
        }
        attach(net, arena, net->relations.items[i]);
    }
}

static void note_guid(struct net *net, const struct net_record *record)
{
    if (record->guid)
        multimap_add(&net->arena, &net->guids, record->guid, record->id);
}

static void note_relation(struct net *net, const struct net_relation *relation)
{
    note_guid(net, &relation->record);
    for (const struct net_facts *facts = relation->facts; facts; facts = facts->next) {
        note_guid(net, &facts->set);
        multimap_add(&net->arena, &net->readers, facts->set.id, relation->record.id);
        for (size_t fact = 0; fact < IFC_FACT_COUNT; fact++) {
            if (facts->properties[fact])
                multimap_add(&net->arena, &net->readers, facts->properties[fact],
                             relation->record.id);
        }
    }
}

/* Two jobs that cannot be sliced, but can run side by side. */
struct joining {
    struct net *net;
    struct arena arena; /* of the job that attaches */
};

static void join_up(void *context, size_t job)
{
    struct joining *joining = context;
    struct net *net = joining->net;

    if (job == 1) {
        attach_all(net, &joining->arena);
    } else if (map_reserve(&net->arena, &net->guids.first,
                           net->nodes.count + net->relations.count)) {
        for (size_t i = 0; i < net->nodes.count; i++) {
            if (i + LOOKAHEAD < net->nodes.count)
                map_prefetch(&net->guids.first, net->nodes.items[i + LOOKAHEAD]->record.guid);
            note_guid(net, &net->nodes.items[i]->record);
        }
        for (size_t i = 0; i < net->relations.count; i++) {
            if (i + LOOKAHEAD < net->relations.count)
                map_prefetch(&net->guids.first, net->relations.items[i + LOOKAHEAD]->record.guid);
            note_relation(net, net->relations.items[i]);
        }
    }
}

/* Makes an empty node or relation for each record that the graph holds. */
static bool create_records(struct net *net)
{
    enum net_sort sorts[IFC_CLASS_COUNT];
    bool wanted[STEP_MOST_KEYWORDS] = {false};
    size_t node_count = 0;

    for (size_t class = 0; class < IFC_CLASS_COUNT; class ++) {
        sorts[class] = net_sort_of(net->model->schema, (ifc_class) class);
        wanted[class] = sorts[class] != NET_NO_RECORD;
    }
    const pair_array found = step_select(net->model->file, wanted, &net->arena);
    for (size_t i = 0; i < found.count; i++)
        node_count += sorts[step_keyword_of(&found.items[i])] == NET_NODE_RECORD;
    struct net_node *nodes = ARENA_NEW(&net->arena, struct net_node, node_count);
    struct net_relation *relations =
        ARENA_NEW(&net->arena, struct net_relation, found.count - node_count);
    if (!nodes || !relations || !ARRAY_RESERVE(&net->arena, &net->nodes, node_count + 1) ||
        !ARRAY_RESERVE(&net->arena, &net->relations, found.count - node_count + 1))
        return false;

    for (size_t i = 0; i < found.count; i++) {
        const ifc_class class = step_keyword_of(&found.items[i]);
        const struct net_record record = {.id = found.items[i].key,
                                          .class = class,
                                          .is_relation = sorts[class] == NET_RELATION_RECORD};

        found.items[i].value =
            2 * (record.is_relation ? net->relations.count : net->nodes.count) + record.is_relation;
        if (record.is_relation) {
            relations->record = record;
            net->relations.items[net->relations.count++] = relations++;
        } else {
            nodes->record = record;
            nodes->index = (uint32_t)net->nodes.count;
            net->nodes.items[net->nodes.count++] = nodes++;
        }
        if (class == IFC_Project && !net->project)
            net->project = record.id;
    }
    return pairs_index(&net->arena, &found, &net->loaded);
}

/* An object outside the network is read only when it comes to own a port or end a link. */
static void note_late_guids(struct net *net, struct net_node *const *nodes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (nodes[i]->role == NET_ELEMENT &&
            !ifc_is_a(net->model->schema, nodes[i]->record.class, IFC_DistributionElement))
            note_guid(net, &nodes[i]->record);
    }
}

bool net_load(struct net *net, const struct ifc_model *model)
{
    const unsigned threads = model->file->threads;
    struct joining joining = {.net = net};

    net_free(net);
    net->model = model;
    if (!create_records(net))
        return false;
    net->unit = ifc_project_unit(model, net->project, &net->arena);
    parallel_for(threads, net->loaded.count, &net->arena, read_records, net);
    parallel_run(threads, 2, join_up, &joining);
    arena_adopt(&net->arena, &joining.arena);
    run_stage(net, net->nodes.items, net->nodes.count, net_derive_owner);
    run_stage(net, net->nodes.items, net->nodes.count, net_derive_element);
    run_stage(net, net->nodes.items, net->nodes.count, net_derive_ports);
    run_stage(net, net->nodes.items, net->nodes.count, net_derive_role);
    note_late_guids(net, net->nodes.items, net->nodes.count);
    return !net->arena.failed;
}

/* One refresh: the nodes that must be derived again. */
struct refresh {
    struct net *net;
    struct arena scratch;
    struct net_reader reader;
    node_list dirty;
};

static void mark(struct refresh *refresh, const struct net_node *node)
{
    if (node && !node->is_dirty) {
        struct net_node *writable = refresh->net->nodes.items[node->index];

        writable->is_dirty = true;
        ARRAY_PUSH(&refresh->scratch, &refresh->dirty, writable);
    }
}

static void mark_ends(struct refresh *refresh, const struct net_relation *relation)
{
    mark(refresh, relation->head);
    for (uint32_t i = 0; i < relation->member_count; i++)
        mark(refresh, relation->members[i]);
}

static void refresh_node(struct refresh *refresh, step_id id)
{
    struct net *net = refresh->net;
    struct net_record *old = net_record_slot(net, id);
    struct net_node *node = old && !old->is_relation ? (struct net_node *)old : NULL;
    ifc_class class = IFC_UNKNOWN;
    const bool exists = step_find(net->model->file, id, &class) &&
                        net_sort_of(net->model->schema, class) == NET_NODE_RECORD;

    if (old && old->is_relation && !old->is_gone)
        mark_ends(refresh, (const struct net_relation *)old);
    if (old)
        old->is_gone = true;
    mark(refresh, node);
    if (!exists)
        return;
    if (!node) {
        node = ARENA_NEW(&net->arena, struct net_node, 1);
        if (!node || !ARRAY_RESERVE(&net->arena, &net->nodes, net->nodes.count + 1))
            return;
        node->index = (uint32_t)net->nodes.count;
        net->nodes.items[net->nodes.count++] = node;
        map_set_pointer(&net->arena, &net->added, id, node);
        mark(refresh, node);
    }
    node->record = (struct net_record){.id = id, .class = class};
    read_if_network(&refresh->reader, node);
    note_guid(net, &node->record);
}

/* A changed relation is made anew, so that the nodes of the old one can still tell what it was. */
static void refresh_relation(struct refresh *refresh, step_id id)
{
    struct net *net = refresh->net;
    ifc_class class = IFC_UNKNOWN;

    if (net_record_of(net, id) || !step_find(net->model->file, id, &class) ||
        net_sort_of(net->model->schema, class) != NET_RELATION_RECORD)
        return;
    struct net_relation *relation = ARENA_NEW(&net->arena, struct net_relation, 1);
    if (!relation)
        return;
    relation->record = (struct net_record){.id = id, .class = class, .is_relation = true};
    net_read_relation(&refresh->reader, relation);
    ARRAY_PUSH(&net->arena, &net->relations, relation);
    map_set_pointer(&net->arena, &net->added, id, relation);
    attach(net, &net->arena, relation);
    mark_ends(refresh, relation);
    note_relation(net, relation);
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
    struct net_reader *reader = &refresh->reader;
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
        if (node->element != before.element || node->has_number != before.has_number ||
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
    note_late_guids(refresh->net, dirty->items, dirty->count);
}

static step_id_array with_readers(const struct net *net, const step_id *ids, size_t count,
                                  struct arena *arena)
{
    step_id_array all = {0};

    for (size_t i = 0; i < count; i++) {
        struct multimap_walk readers = multimap_find(&net->readers, ids[i]);

        ARRAY_PUSH(arena, &all, ids[i]);
        for (step_id reader = 0; multimap_next(&readers, &reader);)
            ARRAY_PUSH(arena, &all, reader);
    }
    step_ids_tidy(&all);
    return all;
}

bool net_refresh(struct net *net, const step_id *ids, size_t count)
{
    struct refresh refresh;

    refresh.net = net;
    refresh.scratch = (struct arena){0};
    refresh.dirty = (node_list){0};
    net_reader_init(&refresh.reader, net, &net->arena);
    net->revision++;
    const step_id_array stale = with_readers(net, ids, count, &refresh.scratch);
    for (size_t i = 0; i < stale.count && !net->arena.failed; i++)
        refresh_node(&refresh, stale.items[i]);
    for (size_t i = 0; i < stale.count && !net->arena.failed; i++)
        refresh_relation(&refresh, stale.items[i]);
    if (!net->arena.failed && !refresh.scratch.failed)
        derive_dirty(&refresh);
    for (size_t i = 0; i < refresh.dirty.count; i++) {
        refresh.dirty.items[i]->is_dirty = false;
        ARRAY_PUSH(&net->arena, &net->changes, refresh.dirty.items[i]->record.id);
    }
    arena_finish(&refresh.scratch, &net->arena);
    return !net->arena.failed;
}
