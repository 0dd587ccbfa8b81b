#include "net/load.h"

#include "base/parallel.h"
#include "net/cache.h"
#include "net/derive.h"
#include "net/index.h"
#include "net/prefetch.h"
#include "net/project.h"
#include "net/read_relation.h"
#include "net/shapes.h"

struct stage {
    struct net *net;
    void (*run)(struct net_reader *reader, struct net_node *node);
};

static void run_slice(void *context, struct parallel_slice slice)
{
    const struct stage *stage = context;
    struct net_reader reader;

    net_reader_init(&reader, stage->net, slice.arena);
    for (size_t i = slice.begin; i < slice.end; i++) {
        net_prefetch_ahead(stage->net->nodes.items + i, slice.end - i);
        stage->run(&reader, stage->net->nodes.items[i]);
    }
}

static void run_stage(struct net *net, void (*run)(struct net_reader *, struct net_node *))
{
    struct stage stage = {net, run};

    if (!net->arena.failed)
        parallel_for(net->model->file->threads, net->nodes.count, &net->arena, run_slice, &stage);
}

static void prefetch_records(const struct net *net, const struct pair *soon,
                             const struct pair *later)
{
    const struct net_record *record = net_loaded_record(net, later);

    step_prefetch(net->model->file, soon->key, later->key, !net_loaded_is_relation(soon));
    if (net_loaded_is_relation(later))
        __builtin_prefetch(record);
    else
        net_prefetch_node((const struct net_node *)record);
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

        if (i + NET_LOOKAHEAD < slice.end)
            prefetch_records(net, &loaded[i + NET_LOOKAHEAD / 2], &loaded[i + NET_LOOKAHEAD]);
        if (record->is_relation)
            net_read_relation(&reader, (struct net_relation *)record);
        else
            net_read_if_network(&reader, (struct net_node *)record);
    }
}

static void attach_all(struct net *net, struct arena *arena)
{
    for (size_t i = 0; i < net->relations.count; i++) {
        net_prefetch_ends(net, i);
        net_index_ends(net, arena, net->relations.items[i]);
    }
}

PREFETCHER void prefetch_guids(const struct net *net, const struct net_record *soon,
                               const struct net_record *later)
{
    __builtin_prefetch(later);
    map_prefetch(&net->guids.first, soon->guid);
}

static void index_all(struct net *net)
{
    if (!map_reserve(&net->arena, &net->guids.first, net->nodes.count + net->relations.count))
        return;
    for (size_t i = 0; i < net->nodes.count; i++) {
        if (i + 2 * (size_t)NET_LOOKAHEAD < net->nodes.count)
            prefetch_guids(net, &net->nodes.items[i + NET_LOOKAHEAD]->record,
                           &net->nodes.items[i + 2 * (size_t)NET_LOOKAHEAD]->record);
        net_index_guid(net, &net->nodes.items[i]->record);
    }
    for (size_t i = 0; i < net->relations.count; i++) {
        if (i + 2 * (size_t)NET_LOOKAHEAD < net->relations.count)
            prefetch_guids(net, &net->relations.items[i + NET_LOOKAHEAD]->record,
                           &net->relations.items[i + 2 * (size_t)NET_LOOKAHEAD]->record);
        net_index_lookups(net, net->relations.items[i]);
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

    if (job == 0)
        index_all(joining->net);
    else
        attach_all(joining->net, &joining->arena);
}

struct creation {
    struct net *net;
    struct pair *found; /* each packs its entry of `loaded` where its offset was */
    struct net_node *nodes;
    struct net_relation *relations;
};

static void create_slice(void *context, struct parallel_slice slice)
{
    const struct creation *creation = context;

    for (struct pair *entry = creation->found + slice.begin; entry < creation->found + slice.end;
         entry++) {
        struct net_record record = {.id = entry->key, .class = step_keyword_of(entry)};

        entry->value = step_offset_of(entry);
        const size_t place = entry->value / 2;
        record.is_relation = net_loaded_is_relation(entry);
        if (record.is_relation) {
            creation->relations[place].record = record;
            creation->net->relations.items[place] = &creation->relations[place];
        } else {
            creation->nodes[place].record = record;
            creation->nodes[place].net = creation->net;
            creation->nodes[place].index = (uint32_t)place;
            creation->net->nodes.items[place] = &creation->nodes[place];
        }
    }
}

/* Makes an empty node or relation for each record that the graph holds. */
static bool create_records(struct net *net)
{
    enum net_sort sorts[IFC_CLASS_COUNT];
    bool wanted[STEP_MOST_KEYWORDS] = {false};
    size_t node_count = 0;

    for (size_t i = 0; i < IFC_CLASS_COUNT; i++) {
        sorts[i] = net_sort_of(net->model->schema, (ifc_class)i);
        wanted[i] = sorts[i] != NET_NO_RECORD;
    }
    const pair_array found = step_select(net->model->file, wanted, &net->arena);
    for (size_t i = 0; i < found.count; i++) {
        const ifc_class class = step_keyword_of(&found.items[i]);
        const bool is_relation = sorts[class] == NET_RELATION_RECORD;

        found.items[i].value =
            step_pack(2 * (is_relation ? i - node_count : node_count) + is_relation, class);
        node_count += !is_relation;
        if (class == IFC_Project)
            ARRAY_PUSH(&net->arena, &net->projects, found.items[i].key);
    }

    const size_t relation_count = found.count - node_count;
    struct creation creation = {net, found.items,
                                ARENA_NEW(&net->arena, struct net_node, node_count),
                                ARENA_NEW(&net->arena, struct net_relation, relation_count)};
    if (!creation.nodes || !creation.relations ||
        !ARRAY_RESERVE(&net->arena, &net->nodes, node_count + 1) ||
        !ARRAY_RESERVE(&net->arena, &net->relations, relation_count + 1))
        return false;
    net->nodes.count = node_count;
    net->relations.count = relation_count;
    parallel_for(net->model->file->threads, found.count, &net->arena, create_slice, &creation);
    return pairs_index(&net->arena, &found, net->model->file->threads, &net->loaded);
}

bool net_load(struct net *net, const struct ifc_model *model)
{
    const unsigned threads = model->file->threads;
    struct joining joining = {.net = net};

    net_free(net);
    net->model = model;
    net->cache = net_cache_new(&net->arena);
    if (!net->cache || !create_records(net))
        return false;
    net_read_units(net);
    if (!net_unit_doubt(net))
        net->shapes = net_new_shapes(net, &net->arena);
    parallel_for(threads, net->loaded.count, &net->arena, read_records, net);
    parallel_run(threads, 2, join_up, &joining);
    arena_adopt(&net->arena, &joining.arena);
    run_stage(net, net_derive_owner);
    run_stage(net, net_derive_element);
    run_stage(net, net_derive_ports);
    run_stage(net, net_derive_role);
    net_index_late_guids(net, net->nodes.items, net->nodes.count);
    return !net->arena.failed;
}
