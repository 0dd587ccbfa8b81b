#include "repair/twins.h"

#include "base/interrupt.h"
#include "base/progress.h"
#include "net/fingerprint.h"
#include "net/key.h"
#include "net/query.h"
#include "net/tags.h"

struct pairing {
    struct repair_twins *result;
    const struct net *first;
    const struct net *second;
    struct net_tags tags[2]; /* of each, read when a GlobalId first fails to match */
    bool has_tags;
    struct arena *arena;
    struct arena scratch; /* for one node */
};

static bool pair_up(const struct pairing *pairing, const struct net_node *node,
                    const struct net_node *twin)
{
    if (!twin || twin->category != node->category || pairing->result->second.twins[twin->index])
        return false;
    pairing->result->first.twins[node->index] = twin;
    pairing->result->second.twins[twin->index] = node;
    return true;
}

static void by_guid(struct pairing *pairing, const struct net_node *node)
{
    const step_id id = net_only_with_guid(pairing->second, node->record.guid, &pairing->scratch);

    (void)pair_up(pairing, node, net_node_of(pairing->second, id));
}

static void by_tag(struct pairing *pairing, const struct net_node *node)
{
    if (node->category == NET_PORT)
        return;
    if (!pairing->has_tags) {
        pairing->tags[0] = net_tags_of(pairing->first, pairing->arena);
        pairing->tags[1] = net_tags_of(pairing->second, pairing->arena);
        pairing->has_tags = true;
    }
    const char *tag = net_unique_tag(&pairing->tags[0], node, &pairing->scratch);
    const struct net_node *twin =
        tag ? net_with_tag(pairing->second, &pairing->tags[1], node->record.class, tag) : NULL;
    if (twin && pair_up(pairing, node, twin))
        pairing->result->matched_by_tag += twin->record.guid != node->record.guid;
}

/* The second revision's records that a key names. A port is sought on its element's twin. */
static step_id_array find_key(struct pairing *pairing, const struct net_node *node, const char *key)
{
    const struct net_node *element =
        node->element ? pairing->result->first.twins[node->element->index] : NULL;

    return element ? net_find_key_on(key, element, &pairing->scratch)
                   : net_find_key(pairing->second, key, &pairing->scratch);
}

static void by_key(struct pairing *pairing, const struct net_node *node)
{
    const char *key = net_key(pairing->first, node->record.id, &pairing->scratch);
    const step_id_array found = find_key(pairing, node, key);

    if (found.count == 1)
        (void)pair_up(pairing, node, net_node_of(pairing->second, found.items[0]));
}

/* Of several ports in one place, takes one with the same flow and neighbours. */
static void by_state(struct pairing *pairing, const struct net_node *node)
{
    const char *key = net_key(pairing->first, node->record.id, &pairing->scratch);

    if (!strchr(key, '~'))
        return;
    const step_id_array found =
        find_key(pairing, node, arena_copy(&pairing->scratch, key, strcspn(key, ":")));
    for (size_t i = 0; i < found.count; i++) {
        const struct net_node *twin = net_node_of(pairing->second, found.items[i]);

        if (twin && net_state_fingerprint(twin) == net_state_fingerprint(node) &&
            pair_up(pairing, node, twin))
            return;
    }
}

struct repair_twins repair_twins_of(const struct net *first, const struct net *second,
                                    struct arena *arena)
{
    /* The surest way goes first, so that no node takes a twin that has a better match. */
    static void (*const passes[])(struct pairing *, const struct net_node *) = {by_guid, by_tag,
                                                                                by_key, by_state};
    struct repair_twins result = {
        .first = {first, ARENA_NEW(arena, const struct net_node *, first->nodes.count)},
        .second = {second, ARENA_NEW(arena, const struct net_node *, second->nodes.count)}};
    struct pairing pairing = {.result = &result, .first = first, .second = second, .arena = arena};

    for (size_t pass = 0; pass < COUNT_OF(passes) && !arena->failed; pass++) {
        for (size_t i = 0; i < first->nodes.count && !interrupt_pending(); i++) {
            const struct net_node *node = first->nodes.items[i];

            if (result.first.twins[i] || !net_is_network_record(&node->record))
                continue;
            passes[pass](&pairing, node);
            arena_recycle(&pairing.scratch, arena);
        }
        progress_note(pass + 1, COUNT_OF(passes));
    }
    arena_finish(&pairing.scratch, arena);
    return result;
}
