#include "check/lookup.h"

#include "check/waivers.h"

static const struct check_issue *issue_at(const struct check_result *result, size_t place)
{
    return place < result->issues.count ? &result->issues.items[place]
                                        : &result->hidden.items[place - result->issues.count];
}

/* Places count from 1 in the index, since 0 is no value there. */
static void index_node(struct check_result *result, const struct net_node *node, size_t place)
{
    if (node)
        multimap_add(&result->arena, &result->by_record, node->record.id, place + 1);
    if (node && node->element)
        multimap_add(&result->arena, &result->by_record, node->element->record.id, place + 1);
}

/* Lists each issue under every record that check_is_about accepts for one of its subjects. */
static void index_issues(struct check_result *result, const struct net *net)
{
    for (size_t place = 0; place < result->issues.count + result->hidden.count; place++) {
        const struct check_issue *issue = issue_at(result, place);

        for (size_t i = 0; i < issue->subject_count; i++) {
            const struct net_node *node = net_node_of(net, issue->subjects[i]);
            const struct net_relation *relation = net_relation_of(net, issue->subjects[i]);

            if (!node)
                multimap_add(&result->arena, &result->by_record, issue->subjects[i], place + 1);
            index_node(result, relation ? relation->head : node, place);
            if (relation && relation->member_count > 0)
                index_node(result, relation->members[0], place);
        }
    }
}

bool check_prepare_lookup(struct check_result *result, const struct net *net, double tolerance,
                          const struct check_waiver *waivers)
{
    const struct check_waiver *known = waivers;

    while (known && known != result->waivers)
        known = known->previous;
    if (result->revision != net->revision || result->tolerance != tolerance ||
        known != result->waivers)
        return false;
    if (result->by_record.first.count == 0)
        index_issues(result, net);
    check_add_waived_subjects(&result->waived_subjects, waivers, known, net, &result->arena);
    result->waivers = waivers;
    result->revision = result->arena.failed ? 0 : result->revision;
    return !result->arena.failed;
}

static void add_places(const struct check_result *result, step_id id, step_id_array *places,
                       struct arena *arena)
{
    struct multimap_walk walk = multimap_find(&result->by_record, id);

    for (step_id place = 0; multimap_next(&walk, &place);)
        ARRAY_PUSH(arena, places, place - 1);
}

struct check_found check_issues_about(const struct check_result *result, const struct net *net,
                                      const struct check_rule *rule, step_id id,
                                      struct arena *arena)
{
    const struct net_relation *relation = net_relation_of(net, id);
    struct check_found found = {0};
    step_id_array places = {0};

    add_places(result, id, &places, arena);
    /* The subjects of an issue about a joint are its two ports, and not its relation. */
    if (relation && relation->bond == NET_JOINS)
        add_places(result, relation->head->record.id, &places, arena);
    step_ids_tidy(&places);
    for (size_t i = 0; i < places.count; i++) {
        const struct check_issue *issue = issue_at(result, places.items[i]);

        if (issue->rule != rule || !check_concerns(net, issue, id))
            continue;
        if (check_is_waived(&result->waived_subjects, issue))
            found.waived++;
        else
            ARRAY_PUSH(arena, &found.open, *issue);
    }
    return found;
}
