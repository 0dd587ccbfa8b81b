#include "repair/diff.h"

#include "base/interrupt.h"

/* An issue of one revision, as the other would number it. 0 stands for a node that has no twin. */
static step_id_array numbers_of(const struct repair_side *side, const struct check_issue *issue,
                                bool as_twins, struct arena *arena)
{
    const net_nodes nodes = check_nodes_of(side->net, issue, arena);
    step_id_array ids = {0};

    for (size_t i = 0; i < nodes.count; i++) {
        const struct net_node *node =
            as_twins ? side->twins[nodes.items[i]->index] : nodes.items[i];

        ARRAY_PUSH(arena, &ids, node ? node->record.id : 0);
    }
    return ids;
}

/* The same for the same code and records, whatever their order. */
static uint64_t signature_of(const struct check_rule *rule, const step_id *ids, size_t count)
{
    uint64_t sum = map_hash_text(rule->code);

    for (size_t i = 0; i < count; i++)
        sum += map_hash((const char *)&ids[i], sizeof ids[i]);
    return map_key_of_sum(sum);
}

/* The issues of one revision, for looking up those of the other. */
struct issue_index {
    struct map counts; /* by signature */
    struct map wholes; /* a signature -> 1 + the place of an issue that has it */
    struct map places; /* the signature of a code and one record -> 1 + the place of its issue */
};

static struct issue_index index_issues(const struct repair_side *side,
                                       const check_issue_array *issues, struct arena *arena)
{
    struct issue_index index = {0};

    for (size_t i = 0; i < issues->count; i++) {
        const struct check_rule *rule = issues->items[i].rule;
        const step_id_array ids = numbers_of(side, &issues->items[i], false, arena);
        const uint64_t signature = signature_of(rule, ids.items, ids.count);
        union map_value *count = map_slot(arena, &index.counts, signature);

        if (count)
            count->number++;
        map_set_number(arena, &index.wholes, signature, i + 1);
        for (size_t j = 0; j < ids.count; j++)
            map_set_number(arena, &index.places, signature_of(rule, &ids.items[j], 1), i + 1);
    }
    return index;
}

/* 1 + the place of an issue that has all these records and more, some having been mended; or 0. */
static size_t find_larger(const struct issue_index *index, const struct check_rule *rule,
                          const step_id_array *ids)
{
    uint64_t place = 0;

    for (size_t i = 0; i < ids->count; i++) {
        const uint64_t own = map_get(&index->places, signature_of(rule, &ids->items[i], 1)).number;

        if (own == 0 || (place != 0 && own != place))
            return 0;
        place = own;
    }
    return place;
}

/* For each issue of `side`, the same one of `other`, or NULL. One there accounts for one here. */
static const struct check_issue *const *match_issues(const struct repair_side *side,
                                                     const check_issue_array *own,
                                                     const struct repair_side *other,
                                                     const check_issue_array *theirs,
                                                     bool allows_parts, struct arena *arena)
{
    struct issue_index index = index_issues(other, theirs, arena);
    const struct check_issue **matches =
        ARENA_NEW(arena, const struct check_issue *, own->count + 1);

    for (size_t i = 0; i < own->count && !arena->failed; i++) {
        const struct check_rule *rule = own->items[i].rule;
        const step_id_array ids = numbers_of(side, &own->items[i], true, arena);
        const uint64_t signature = signature_of(rule, ids.items, ids.count);
        const uint64_t count = map_get(&index.counts, signature).number;
        size_t place = 0;

        if (count > 0) {
            map_set_number(arena, &index.counts, signature, count - 1);
            place = map_get(&index.wholes, signature).number;
        } else if (allows_parts) {
            place = find_larger(&index, rule, &ids);
        }
        matches[i] = place > 0 ? &theirs->items[place - 1] : NULL;
    }
    return matches;
}

/* The issues of `side` that `other` lacks. */
static check_issue_array extra_issues(const struct repair_side *side, const check_issue_array *own,
                                      const struct repair_side *other,
                                      const check_issue_array *theirs, struct arena *arena)
{
    const struct check_issue *const *matches = match_issues(side, own, other, theirs, false, arena);
    check_issue_array extra = {0};

    for (size_t i = 0; i < own->count && !arena->failed; i++) {
        if (!matches[i])
            ARRAY_PUSH(arena, &extra, own->items[i]);
    }
    return extra;
}

const struct check_issue *const *repair_match_issues(const struct repair_twins *twins,
                                                     const struct check_result *first,
                                                     const struct check_result *second,
                                                     struct arena *arena)
{
    return match_issues(&twins->second, &second->issues, &twins->first, &first->issues, true,
                        arena);
}

/* They are sorted by severity, so the errors and warnings come first. */
static check_issue_array without_notes(const struct check_result *result)
{
    return (check_issue_array){result->issues.items,
                               result->counts[CHECK_ERROR] + result->counts[CHECK_WARNING], 0};
}

static net_nodes extra_nodes(const struct repair_side *side, enum net_category category,
                             struct arena *arena)
{
    net_nodes nodes = net_all(side->net, category, arena);
    size_t kept = 0;

    for (size_t i = 0; i < nodes.count; i++) {
        if (!side->twins[nodes.items[i]->index])
            nodes.items[kept++] = nodes.items[i];
    }
    nodes.count = kept;
    return nodes;
}

static struct repair_extras extras_of(const struct repair_side *side, struct arena *arena)
{
    const net_connection_array connections = net_all_connections(side->net, arena);
    const net_relations links = net_all_links(side->net, arena);
    struct repair_extras extras = {.elements = extra_nodes(side, NET_ELEMENT, arena),
                                   .ports = extra_nodes(side, NET_PORT, arena)};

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

struct repair_difference repair_diff_networks(const struct repair_twins *twins, struct arena *arena)
{
    const net_nodes ports = net_all(twins->first.net, NET_PORT, arena);
    struct repair_difference difference = {.removed = extras_of(&twins->first, arena),
                                           .added = extras_of(&twins->second, arena),
                                           .matched_by_tag = twins->matched_by_tag};

    for (size_t i = 0; i < ports.count; i++) {
        const struct net_node *twin = twins->first.twins[ports.items[i]->index];

        if (twin && twin->flow != ports.items[i]->flow)
            ARRAY_PUSH(arena, &difference.flows,
                       (struct net_connection){ports.items[i], twin, {0}});
    }
    return difference;
}

struct repair_difference repair_diff(struct repair_revision first, struct repair_revision second,
                                     struct arena *arena)
{
    const struct repair_twins twins = repair_twins_of(first.net, second.net, arena);
    const check_issue_array first_issues = without_notes(first.issues);
    const check_issue_array second_issues = without_notes(second.issues);

    if (arena->failed || interrupt_pending())
        return (struct repair_difference){0};
    struct repair_difference difference = repair_diff_networks(&twins, arena);
    difference.removed.issues =
        extra_issues(&twins.first, &first_issues, &twins.second, &second_issues, arena);
    difference.added.issues =
        extra_issues(&twins.second, &second_issues, &twins.first, &first_issues, arena);
    return difference;
}
