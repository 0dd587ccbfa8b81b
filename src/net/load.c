#include "net/load.h"

#include "base/parallel.h"
#include "net/cache.h"
#include "net/derive.h"
#include "net/find_copies.h"
#include "net/index.h"
#include "net/prefetch.h"
#include "net/project.h"
#include "net/read_relation.h"
#include "net/shapes.h"

struct stage {
    const struct net *net;
    struct net_node **nodes;
    void (*run)(struct net_reader *reader, struct net_node *node);
};

static void run_slice(void *context, struct parallel_slice slice)
{
    const struct stage *stage = context;
    struct net_reader reader;

    net_reader_init(&reader, stage->net, slice.arena);
    for (size_t i = slice.begin; i < slice.end; i++) {
        net_prefetch_ahead(stage->nodes + i, slice.end - i);
        stage->run(&reader, stage->nodes[i]);
    }
}

static void derive(struct net *net, struct net_node **nodes, size_t count)
{
    void (*const runs[])(struct net_reader *, struct net_node *) = {
        net_derive_owner, net_derive_element, net_derive_ports, net_derive_role};

    for (size_t i = 0; i < COUNT_OF(runs) && !net->arena.failed; i++) {
        struct stage stage = {net, nodes, runs[i]};

        parallel_for(net->threads, count, &net->arena, run_slice, &stage);
    }
}

static void prefetch_records(const struct net *net, const struct pair *soon,
                             const struct pair *later)
{
    const struct net_record *record = net_loaded_record(net, later);

    step_prefetch(net_model_with(net, soon->key)->file, soon->key, later->key,
                  !net_loaded_is_relation(soon));
    if (net_loaded_is_relation(later))
        __builtin_prefetch(record);
    else
        net_prefetch_node((const struct net_node *)record);
}

/* Nodes and relations are read in one sweep, since they stand side by side in the file. */
static void read_records(void *context, struct parallel_slice slice)
{
    const struct net *net = context;
    const struct pair *loaded = net->files[0].loaded.pairs; /* the other files' follow */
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

struct selection {
    struct net *net;
    pair_array *found; /* by file. Each has the sort of its record where its offset was */
};

/* Finds the records of some files that the graph holds, and reads those files' units. */
static void select_records(void *context, struct parallel_slice slice)
{
    const struct selection *selection = context;

    for (size_t place = slice.begin; place < slice.end; place++) {
        struct net_file *file = &selection->net->files[place];
        enum net_sort sorts[IFC_CLASS_COUNT];
        bool wanted[STEP_MOST_KEYWORDS] = {false};

        for (size_t i = 0; i < IFC_CLASS_COUNT; i++) {
            sorts[i] = net_sort_of(file->model->schema, (ifc_class)i);
            wanted[i] = sorts[i] != NET_NO_RECORD;
        }
        const pair_array found = step_select(file->model->file, wanted, slice.arena);
        for (size_t i = 0; i < found.count; i++) {
            const ifc_class class = step_keyword_of(&found.items[i]);

            found.items[i].value = step_pack(sorts[class], class);
            if (class == IFC_Project)
                ARRAY_PUSH(slice.arena, &file->projects, found.items[i].key);
        }
        selection->found[place] = found;
        net_read_units(file, slice.arena);
    }
}

/* Makes an empty node or relation for each of the records that were found. */
static bool create_records(struct net *net, const pair_array *found)
{
    size_t node_count = 0;

    for (size_t i = 0; i < found->count; i++) {
        struct pair *entry = &found->items[i];
        const bool is_relation = step_offset_of(entry) == NET_RELATION_RECORD;

        entry->value = step_pack(2 * (is_relation ? i - node_count : node_count) + is_relation,
                                 step_keyword_of(entry));
        node_count += !is_relation;
    }

    const size_t relation_count = found->count - node_count;
    struct creation creation = {net, found->items,
                                ARENA_NEW(&net->arena, struct net_node, node_count),
                                ARENA_NEW(&net->arena, struct net_relation, relation_count)};
    if (!creation.nodes || !creation.relations ||
        !ARRAY_RESERVE(&net->arena, &net->nodes, node_count + 1) ||
        !ARRAY_RESERVE(&net->arena, &net->relations, relation_count + 1))
        return false;
    net->nodes.count = node_count;
    net->relations.count = relation_count;
    parallel_for(net->threads, found->count, &net->arena, create_slice, &creation);
    return true;
}

/* All files' records go into one list, so that threads share the work however the files are cut. */
static bool list_records(struct net *net)
{
    struct selection selection = {net, ARENA_NEW(&net->arena, pair_array, net->file_count)};
    size_t total = 0;

    if (!selection.found)
        return false;
    parallel_for_slices(net->threads, net->file_count, 1, &net->arena, select_records, &selection);
    for (size_t i = 0; i < net->file_count; i++)
        total += selection.found[i].count;
    pair_array all = selection.found[0];
    if (net->arena.failed || !ARRAY_RESERVE(&net->arena, &all, total))
        return false;
    for (size_t i = 1; i < net->file_count; i++)
        pairs_merge(&net->arena, &all, &selection.found[i]);
    if (!create_records(net, &all))
        return false;
    for (size_t i = 0, start = 0; i < net->file_count; start += selection.found[i++].count) {
        const pair_array own = {all.items ? all.items + start : NULL, selection.found[i].count, 0};

        if (!pairs_index(&net->arena, &own, net->threads, &net->files[i].loaded))
            return false;
    }
    return true;
}

bool net_load(struct net *net, const struct ifc_model *models, size_t count)
{
    struct joining joining = {.net = net};

    net_free(net);
    net->threads = models[0].file->threads;
    net->cache = net_cache_new(&net->arena);
    net->files = ARENA_NEW(&net->arena, struct net_file, count);
    if (!net->cache || !net->files)
        return false;
    for (; net->file_count < count; net->file_count++)
        net->files[net->file_count].model = &models[net->file_count];
    if (!list_records(net))
        return false;
    net->shapes = net_new_shapes(net, &net->arena);
    parallel_for(net->threads, net->nodes.count + net->relations.count, &net->arena, read_records,
                 net);
    parallel_run(net->threads, 2, join_up, &joining);
    arena_adopt(&net->arena, &joining.arena);
    derive(net, net->nodes.items, net->nodes.count);
    net_index_late_guids(net, net->nodes.items, net->nodes.count);
    return !net->arena.failed;
}

bool net_hide_copies(struct net *net)
{
    struct arena scratch = {0};

    if (net->file_count > 1) {
        const net_writable_nodes touched = net_find_copies(net, &scratch);

        derive(net, touched.items, touched.count);
        net_cache_drop_stale(net->cache);
    }
    arena_finish(&scratch, &net->arena);
    return !net->arena.failed;
}
