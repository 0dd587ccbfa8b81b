#include "cli/baseline.h"

#include "base/number.h"
#include "check/rules_systems.h"
#include "flow/islands.h"
#include "flow/questions.h"
#include "measure/roles.h"
#include "net/label.h"
#include "net/systems.h"
#include "report/diff.h"

struct comparison {
    const struct document *old;
    const struct document *now;
    struct repair_twins twins;
    const uint32_t *old_islands; /* these two as flow_island_roots gives them */
    const uint32_t *islands;
    struct arena *arena;
};

/* How far an issue goes, for the rules whose issues can worsen on the same records. */
static double extent_of(const struct net *net, const struct check_issue *issue)
{
    const struct net_node *node = net_node_of(net, issue->subjects[0]);

    if (issue->rule == &check_split_system)
        return (double)((const struct check_split *)issue->evidence)->islands;
    if (issue->rule == &check_over_connected)
        return node->partner_count;
    if (issue->rule == &check_joint_gap)
        return vector_distance(node->position, net_node_of(net, issue->subjects[1])->position);
    return (double)issue->subject_count;
}

/* A system may be mended in one place and broken in another, and lie in as many pieces as before.
 */
static bool has_new_break(const struct comparison *both, const struct net_node *system)
{
    const net_nodes members = net_members_of(system, both->arena);
    struct map became = {0}; /* an old island -> the present one of its first member, plus one */

    for (size_t i = 0; i < members.count; i++) {
        const struct net_node *element = net_element_of(members.items[i]);
        const struct net_node *twin = element ? both->twins.second.twins[element->index] : NULL;
        union map_value *island =
            twin ? map_slot(both->arena, &became, both->old_islands[twin->index]) : NULL;

        if (island && island->number == 0)
            island->number = both->islands[element->index] + 1;
        if (island && island->number != both->islands[element->index] + 1)
            return true;
    }
    return false;
}

/* `earlier` is the baseline's issue of the same rule on the same records. */
static bool has_grown(const struct comparison *both, const struct check_issue *issue,
                      const struct check_issue *earlier)
{
    const struct net *net = &both->now->net;
    const double slack = issue->rule == &check_joint_gap ? both->now->tolerance : 0;

    return extent_of(net, issue) > extent_of(&both->old->net, earlier) + slack ||
           (issue->rule == &check_split_system &&
            has_new_break(both, net_node_of(net, issue->subjects[0])));
}

/*
 * For a terminal that has less plant than it had: a mention of what it has lost. NULL if it keeps
 * some and the rest is deleted, as when one of two boilers is dropped from the design.
 */
static const char *lost_plant(const struct comparison *both, const net_nodes *had,
                              const net_nodes *has)
{
    const step_id_array ids = net_ids_of(has, both->arena);

    for (size_t i = 0; i < had->count; i++) {
        const struct net_node *twin = both->twins.first.twins[had->items[i]->index];

        if (twin && !step_ids_contain(&ids, twin->record.id))
            return net_mention(twin->net, twin->record.id, both->arena);
    }
    return has->count == 0 ? arena_format(both->arena, "%s, which is gone",
                                          net_label(had->items[0], both->arena))
                           : NULL;
}

static void add_lost_plant(const struct comparison *both, check_issue_array *issues)
{
    const struct flow_dependence *old = flow_dependence_of(&both->old->net, both->arena);
    const struct flow_dependence *now = flow_dependence_of(&both->now->net, both->arena);
    const net_nodes elements = net_all(&both->now->net, NET_ELEMENT, both->arena);
    struct arena scratch = {0};

    for (size_t i = 0; old && now && i < elements.count; i++) {
        const struct net_node *element = elements.items[i];
        const struct net_node *twin = both->twins.second.twins[element->index];

        if (!twin || measure_role_of(element) != MEASURE_TERMINAL)
            continue;
        const net_nodes had = flow_plant_of(old, twin, &scratch);
        const net_nodes has = flow_plant_of(now, element, &scratch);
        const char *plant = has.count < had.count ? lost_plant(both, &had, &has) : NULL;
        if (plant)
            ARRAY_PUSH(both->arena, issues,
                       (struct check_issue){&check_lost_plant, &element->record.id, 1, plant});
        arena_recycle(&scratch, both->arena);
    }
    arena_finish(&scratch, both->arena);
    both->arena->failed |= !old || !now;
}

/* Issues are listed worst first, so the lost plant goes in after the errors. */
static check_issue_array with_lost_plant(const struct comparison *both,
                                         const check_issue_array *found)
{
    check_issue_array issues = {0};
    size_t next = 0;

    for (; next < found->count && found->items[next].rule->severity == CHECK_ERROR; next++)
        ARRAY_PUSH(both->arena, &issues, found->items[next]);
    add_lost_plant(both, &issues);
    for (; next < found->count; next++)
        ARRAY_PUSH(both->arena, &issues, found->items[next]);
    return issues;
}

/* Those of `all` that the baseline lacks, or has only in a lesser form. */
static check_issue_array new_or_grown(const struct comparison *both,
                                      const struct check_result *earlier,
                                      const struct check_result *all)
{
    const struct check_issue *const *matches =
        repair_match_issues(&both->twins, earlier, all, both->arena);
    check_issue_array issues = {0};

    for (size_t i = 0; !both->arena->failed && i < all->issues.count; i++) {
        if (!matches[i] || has_grown(both, &all->issues.items[i], matches[i]))
            ARRAY_PUSH(both->arena, &issues, all->issues.items[i]);
    }
    return issues;
}

bool baseline_new_issues(struct report *report, struct document *document,
                         struct document *baseline, struct check_result *fresh)
{
    /* An issue that was waived there is still one that it has. */
    baseline->editor.waivers = NULL;
    const struct check_result *earlier = document_issues(baseline);
    const struct check_result *all = document_issues(document);

    if (!earlier || !all)
        return false;
    const struct comparison both = {
        .old = baseline,
        .now = document,
        .twins = repair_twins_of(&baseline->net, &document->net, report->arena),
        .old_islands = flow_island_roots(&baseline->net, report->arena),
        .islands = flow_island_roots(&document->net, report->arena),
        .arena = report->arena};
    if (report->arena->failed)
        return false;
    const check_issue_array found = new_or_grown(&both, earlier, all);
    const size_t known = all->issues.count - found.count;
    *fresh = (struct check_result){
        .issues = with_lost_plant(&both, &found), .waived = all->waived, .marks = all->marks};
    for (size_t i = 0; i < fresh->issues.count; i++)
        fresh->counts[fresh->issues.items[i].rule->severity]++;
    if (!report->as_json) {
        report_line(report, "Only what is new is listed: %s that %s has too %s left out.",
                    number_counted(report->arena, known, "issue"), baseline->name,
                    known == 1 ? "is" : "are");
        if (both.twins.matched_by_tag > 0)
            report_line(report, "%s.",
                        report_tag_matches(both.twins.matched_by_tag, report->arena));
    }
    return !report->arena->failed;
}
