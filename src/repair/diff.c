#include "repair/diff.h"

#include "net/fingerprint.h"
#include "net/key.h"

/* One revision, and for each of its nodes the other's, by node index. */
struct side {
    struct repair_revision revision;
    const struct net_node **twins;
};

/* The surest way goes first, so that no node takes a twin that has a better match. */
enum pass { BY_GUID, BY_KEY, BY_STATE, PASS_COUNT };

static step_id_array candidates_for(const struct net *net, const struct net_node *node,
                                    const struct net *other, enum pass pass, struct arena *arena)
{
    if (pass == BY_GUID)
        return net_with_guid(other, node->record.guid, arena);
    const char *key = net_key(net, node->record.id, arena);
    if (pass == BY_KEY)
        return net_find_key(other, key, arena);
    /* Without its hints, a key names every port in that place. */
    return strchr(key, '~') ? net_find_key(other, arena_copy(arena, key, strcspn(key, ":")), arena)
                            : (step_id_array){0};
}

static void pair_up(const struct side *first, const struct side *second,
                    const struct net_node *node, enum pass pass, struct arena *arena)
{
    const struct net *other = second->revision.net;
    const step_id_array found = candidates_for(first->revision.net, node, other, pass, arena);

    for (size_t i = 0; i < found.count && !first->twins[node->index]; i++) {
        const struct net_node *twin = net_node_of(other, found.items[i]);

        if (!twin || twin->role != node->role || second->twins[twin->index])
            continue;
        if (pass == BY_STATE ? net_state_fingerprint(twin) == net_state_fingerprint(node)
                             : found.count == 1) {
            first->twins[node->index] = twin;
            second->twins[twin->index] = node;
        }
    }
}

static void match_nodes(const struct side *first, const struct side *second, struct arena *arena)
{
    const struct net *net = first->revision.net;
    struct arena scratch = {0};

    for (enum pass pass = 0; pass < PASS_COUNT; pass++) {
        for (size_t i = 0; i < net->nodes.count; i++) {
            const struct net_node *node = net->nodes.items[i];

            if (first->twins[i] || !net_is_network_record(net, &node->record))
                continue;
            pair_up(first, second, node, pass, &scratch);
            arena_recycle(&scratch, arena);
        }
    }
    arena_finish(&scratch, arena);
}

/* The same for an issue and its twin, whatever the order of their subjects. */
static uint64_t signature_of(const struct side *side, const struct check_issue *issue, bool as_twin,
                             struct arena *arena)
{
    const net_nodes nodes = check_nodes_of(side->revision.net, issue, arena);
    uint64_t sum = map_hash_text(issue->rule->code);

    for (size_t i = 0; i < nodes.count; i++) {
        const struct net_node *node = as_twin ? side->twins[nodes.items[i]->index] : nodes.items[i];
        const step_id id = node ? node->record.id : 0;

        sum += map_hash((const char *)&id, sizeof id);
    }
    return map_key_of_sum(sum);
}

static check_issue_array extra_issues(const struct side *side, const struct side *other,
                                      struct arena *arena)
{
    const check_issue_array *own = &side->revision.issues->issues;
    const check_issue_array *theirs = &other->revision.issues->issues;
    struct map known = {0};
    check_issue_array extra = {0};

    for (size_t i = 0; i < theirs->count && theirs->items[i].rule->severity != CHECK_NOTE; i++)
        (void)map_add(arena, &known, signature_of(other, &theirs->items[i], false, arena));
    for (size_t i = 0; i < own->count && own->items[i].rule->severity != CHECK_NOTE; i++) {
        if (!map_get(&known, signature_of(side, &own->items[i], true, arena)).number)
            ARRAY_PUSH(arena, &extra, own->items[i]);
    }
    return extra;
}

static net_nodes extra_nodes(const struct side *side, enum net_role role, struct arena *arena)
{
    net_nodes nodes = net_all(side->revision.net, role, arena);
    size_t kept = 0;

    for (size_t i = 0; i < nodes.count; i++) {
        if (!side->twins[nodes.items[i]->index])
            nodes.items[kept++] = nodes.items[i];
    }
    nodes.count = kept;
    return nodes;
}

static struct repair_extras extras_of(const struct side *side, const struct side *other,
                                      struct arena *arena)
{
    const net_connection_array connections = net_all_connections(side->revision.net, arena);
    const net_relations links = net_all_links(side->revision.net, arena);
    struct repair_extras extras = {.elements = extra_nodes(side, NET_ELEMENT, arena),
                                   .ports = extra_nodes(side, NET_PORT, arena),
                                   .issues = extra_issues(side, other, arena)};

    for (size_t i = 0; i < connections.count; i++) {
        const struct net_node *a = side->twins[connections.items[i].near->index];
        const struct net_node *b = side->twins[connections.items[i].far->index];

        if (!a || !b || net_connection_between(a, b).relations.count == 0)
            ARRAY_PUSH(arena, &extras.connections, connections.items[i]);
    }
    for (size_t i = 0; i < links.count; i++) {
        const struct net_node *a = side->twins[links.items[i]->head->index];
        const struct net_node *b = side->twins[links.items[i]->members[0]->index];

        if (!a || !b || net_links_between(a, b, arena).count == 0)
            ARRAY_PUSH(arena, &extras.links, links.items[i]);
    }
    return extras;
}

struct repair_difference repair_diff(struct repair_revision first, struct repair_revision second,
                                     struct arena *arena)
{
    const struct side old = {first,
                             ARENA_NEW(arena, const struct net_node *, first.net->nodes.count)};
    const struct side new = {second,
                             ARENA_NEW(arena, const struct net_node *, second.net->nodes.count)};
    const net_nodes ports = net_all(first.net, NET_PORT, arena);
    struct repair_difference difference = {0};

    if (!old.twins || !new.twins)
        return difference;
    match_nodes(&old, &new, arena);
    difference.removed = extras_of(&old, &new, arena);
    difference.added = extras_of(&new, &old, arena);
    for (size_t i = 0; i < ports.count; i++) {
        const struct net_node *twin = old.twins[ports.items[i]->index];

        if (twin && twin->flow != ports.items[i]->flow)
            ARRAY_PUSH(arena, &difference.flows,
                       (struct net_connection){ports.items[i], twin, {0}});
    }
    return difference;
}
