#include "net/finder.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "ifc/guid.h"
#include "net/cache.h"
#include "net/id.h"
#include "net/key.h"
#include "net/label.h"
#include "net/query.h"
#include "net/short_label.h"

/* An index of names and Tags, built at the first look-up. */
struct names {
    struct arena *arena;
    struct multimap texts; /* hash of a folded Name or Tag -> instance numbers */
    size_t changes_seen;   /* how many of `net->changes` the index has taken in */
};

struct search {
    const struct net *net;
    step_id selection;
    struct arena *arena;
};

static uint64_t hash_of(enum ifc_attribute_name attribute, const char *text, struct arena *arena)
{
    return map_hash_text(text_fold(arena, text)) / 2 + attribute;
}

static void index_node(struct names *names, const struct net_node *node, struct arena *scratch)
{
    static const enum ifc_attribute_name attributes[] = {ATTR_Name, ATTR_Tag};
    struct step_record record;

    if (!net_is_in_network(node) ||
        !step_read(net_model_of(node)->file, node->record.id, scratch, &record))
        return;
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        const char *text = ifc_get_text(net_model_of(node), &record, attributes[i], scratch);

        if (text && *text)
            multimap_add(names->arena, &names->texts, hash_of(attributes[i], text, scratch),
                         record.id);
    }
    arena_recycle(scratch, names->arena);
}

static void *index_names(const struct net *net, struct arena *arena)
{
    struct names *names = ARENA_NEW(arena, struct names, 1);
    struct arena scratch = {0};

    if (!names)
        return NULL;
    *names = (struct names){.arena = arena, .changes_seen = net->changes.count};
    for (size_t i = 0; i < net->nodes.count; i++)
        index_node(names, net->nodes.items[i], &scratch);
    arena_finish(&scratch, arena);
    return names;
}

/* The index takes in what edits have changed, so that a long script need not rebuild it. */
static const struct names *current_names(const struct net *net, struct arena *arena)
{
    struct names *names = net_cached(net, NET_CACHED_NAMES, index_names, arena);
    struct arena scratch = {0};

    if (!names)
        return NULL;
    while (names->changes_seen < net->changes.count)
        index_node(names, net_node_of(net, net->changes.items[names->changes_seen++]), &scratch);
    arena_finish(&scratch, names->arena);
    if (!names->arena->failed)
        return names;
    arena->failed = true;
    net_cache_drop(net, NET_CACHED_NAMES);
    return NULL;
}

/* The index also holds what a record was once called, so each entry is looked at again. */
static step_id_array find_text(const struct search *search, enum ifc_attribute_name attribute,
                               const char *text)
{
    const uint64_t hash = hash_of(attribute, text, search->arena);
    const struct names *names = current_names(search->net, search->arena);
    step_id_array ids = {0};

    if (!names)
        return ids;
    struct multimap_walk walk = multimap_find(&names->texts, hash);
    for (step_id id = 0; multimap_next(&walk, &id);) {
        const char *now =
            net_is_in_network(net_node_of(search->net, id))
                ? ifc_text_of(net_model_with(search->net, id), id, attribute, search->arena)
                : NULL;

        if (now && hash_of(attribute, now, search->arena) == hash)
            ARRAY_PUSH(search->arena, &ids, id);
    }
    step_ids_tidy(&ids);
    return ids;
}

/* Types, storeys and the like are in no index. */
static step_id_array find_outside_network(const struct search *search,
                                          enum ifc_attribute_name attribute, const char *text)
{
    const struct net *net = search->net;
    const uint64_t hash = hash_of(attribute, text, search->arena);
    struct arena scratch = {0};
    step_id_array ids = {0};

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];
        const char *own =
            node->category == NET_OTHER && !node->record.is_gone
                ? ifc_text_of(net_model_of(node), node->record.id, attribute, &scratch)
                : NULL;

        if (own && (attribute == ATTR_GlobalId ? strcmp(own, text) == 0
                                               : hash_of(attribute, own, &scratch) == hash))
            ARRAY_PUSH(search->arena, &ids, node->record.id);
        arena_recycle(&scratch, search->arena);
    }
    arena_finish(&scratch, search->arena);
    return ids;
}

/* By the names that the browser and the page show: "AHU 7kw" for Revit's "AHU:7kw:427568". */
static step_id_array find_short_name(const struct search *search, const char *text)
{
    const char *wanted = text_fold(search->arena, text);
    struct arena scratch = {0};
    step_id_array ids = {0};

    for (size_t i = 0; i < search->net->nodes.count; i++) {
        const struct net_node *node = search->net->nodes.items[i];

        if (node->category == NET_ELEMENT &&
            strcmp(text_fold(&scratch, net_short_label(node, &scratch)), wanted) == 0)
            ARRAY_PUSH(search->arena, &ids, node->record.id);
        arena_recycle(&scratch, search->arena);
    }
    arena_finish(&scratch, search->arena);
    step_ids_tidy(&ids);
    return ids;
}

/* A GlobalId may be all digits too. */
static bool read_id(const struct search *search, const char *reference, step_id_array *ids)
{
    return !ifc_guid_is_valid(reference, strlen(reference)) &&
           net_parse_id(search->net, reference, search->arena, ids);
}

static bool has_object(const struct net *net, const step_id_array *ids)
{
    for (size_t i = 0; i < ids->count; i++) {
        if (net_record_of(net, ids->items[i]))
            return true;
    }
    return false;
}

/* Every form but ELEMENT:2. */
static step_id_array find_whole(const struct search *search, const char *reference)
{
    const struct net *net = search->net;
    step_id_array ids = {0};

    if (ascii_starts_with(reference, "tag="))
        return find_text(search, ATTR_Tag, reference + strlen("tag="));
    if (strcmp(reference, ".") == 0) {
        if (ifc_exists(net_model_with(net, search->selection), search->selection))
            ARRAY_PUSH(search->arena, &ids, search->selection);
        return ids;
    }
    if (read_id(search, reference, &ids)) {
        /* Sewers name their pipes by number, so a bare one that means nothing yields to a name. */
        const step_id_array named = !strchr(reference, '#') && !has_object(net, &ids)
                                        ? find_text(search, ATTR_Name, reference)
                                        : (step_id_array){0};

        return named.count > 0 ? named : ids;
    }
    ids = net_find_key(net, reference, search->arena);
    if (ids.count == 0 && *reference != '#')
        ids = find_text(search, ATTR_Name, reference);
    if (ids.count == 0 && ifc_guid_is_valid(reference, strlen(reference)))
        ids = find_outside_network(search, ATTR_GlobalId, reference);
    return ids;
}

static bool may_be_name(const char *reference)
{
    return *reference != '#' && strcmp(reference, ".") != 0 &&
           !ifc_guid_is_valid(reference, strcspn(reference, "+#"));
}

static bool starts_like_filter(const char *reference)
{
    const size_t length = strspn(reference, "abcdefghijklmnopqrstuvwxyz_");

    return length > 0 && reference[length] == '=';
}

static step_id_array find_port(const struct search *search, const struct net_node *element,
                               uint64_t number)
{
    const net_nodes *ports = &element->ports;
    step_id_array ids = {0};

    for (size_t i = 0; i < ports->count; i++) {
        if (ports->items[i]->number >= 0 && (uint64_t)ports->items[i]->number == number)
            ARRAY_PUSH(search->arena, &ids, ports->items[i]->record.id);
    }
    if (ids.count == 0 && number >= 1 && number <= ports->count)
        ARRAY_PUSH(search->arena, &ids, ports->items[number - 1]->record.id);
    return ids;
}

bool net_refuse_ambiguous(const struct net *net, const char *reference, const step_id_array *ids,
                          struct arena *arena, struct error *error)
{
    enum { MOST_LISTED = 12 };
    struct buffer list = {.arena = arena};

    for (size_t i = 0; i < ids->count && i < MOST_LISTED; i++)
        buffer_format(&list, "\n  %s", net_mention(net, ids->items[i], arena));
    return FAIL(error, "'%s' is ambiguous; give the %s of one of these %zu:%s%s", reference,
                net->file_count > 1 ? "id" : "number", ids->count, buffer_text(&list),
                ids->count > MOST_LISTED ? "\n  ..." : "");
}

static bool settle(const struct search *search, const char *reference, const step_id_array *ids,
                   step_id *id, struct error *error)
{
    const char *hash = strrchr(reference, '#');
    uint64_t number = 0;

    if (search->arena->failed)
        return FAIL_MEMORY(error);
    if (ids->count == 1) {
        *id = ids->items[0];
        return true;
    }
    if (strcmp(reference, ".") == 0)
        return FAIL(error, "nothing is selected; 'goto REF' selects");
    if (ids->count == 0 && read_id(search, reference, &(step_id_array){0}))
        return FAIL(error, "there is no record %s%s", hash ? "" : "#", reference);
    if (ids->count == 0 && search->net->file_count > 1 && hash &&
        number_parse_whole(hash + 1, &number))
        return FAIL(error,
                    "there is no record %s, for no file has the stem '%.*s'; 'info' lists them",
                    reference, (int)(hash - reference), reference);
    if (ids->count == 0)
        return FAIL(error,
                    "nothing in the model is called '%s'; 'find' searches for part of a name",
                    reference);
    return net_refuse_ambiguous(search->net, reference, ids, search->arena, error);
}

/* Turns `id` from an element into its port of that number. */
static bool settle_port(const struct search *search, const char *reference, uint64_t number,
                        step_id *id, struct error *error)
{
    const struct net_node *node = net_node_of(search->net, *id);
    const struct net_node *element = node ? net_element_of(node) : NULL;
    const step_id_array ids = element ? find_port(search, element, number) : (step_id_array){0};

    if (ids.count == 0)
        return FAIL(error, "%s has no port %" PRIu64 "; it has %s",
                    net_mention(search->net, *id, search->arena), number,
                    number_counted(search->arena, element ? element->ports.count : 0, "port"));
    return settle(search, reference, &ids, id, error);
}

bool net_resolve(const struct net *net, const char *reference, step_id selection,
                 struct arena *arena, step_id *id, struct error *error)
{
    const struct search search = {net, selection, arena};
    const char *colon = strrchr(reference, ':');
    step_id_array ids = find_whole(&search, reference);
    uint64_t number = 0;

    /* Revit's names end in a colon and a number too, so the whole name goes first. */
    if (ids.count == 0 && colon && number_parse_whole(colon + 1, &number)) {
        const char *owner = arena_copy(arena, reference, (size_t)(colon - reference));
        step_id_array owners = find_whole(&search, owner);

        if (owners.count == 0 && may_be_name(owner))
            owners = find_short_name(&search, owner);
        if (owners.count > 0 || strcmp(owner, ".") == 0)
            return settle(&search, owner, &owners, id, error) &&
                   settle_port(&search, reference, number, id, error);
    }
    if (ids.count == 0 && may_be_name(reference))
        ids = find_outside_network(&search, ATTR_Name, reference);
    /* Each filter is tried as a name first, and must not cost the label of every element. */
    if (ids.count == 0 && may_be_name(reference) && !starts_like_filter(reference))
        ids = find_short_name(&search, reference);
    return settle(&search, reference, &ids, id, error);
}
