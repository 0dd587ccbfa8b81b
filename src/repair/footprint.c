#include "repair/footprint.h"

static uint64_t hash_of(uint64_t what, uint64_t first, uint64_t second)
{
    const uint64_t words[] = {what, first, second};

    return map_hash((const char *)words, sizeof words);
}

static uint64_t joint_between(step_id a, step_id b)
{
    return hash_of(EDIT_CONNECT, a < b ? a : b, a < b ? b : a);
}

/* A port stands for its element, and a relation for its head. */
static step_id element_of(const struct net *net, step_id id)
{
    const struct net_relation *relation = net_relation_of(net, id);
    const struct net_node *node = relation ? relation->head : net_node_of(net, id);

    return node ? net_element_or_self(node)->record.id : id;
}

static uint64_t flow_deed(const struct net *net, step_id id)
{
    const struct net_node *port = net_node_of(net, id);

    return hash_of(EDIT_FLOW, element_of(net, id),
                   port && port->partner ? element_of(net, port->partner->record.id) : 0);
}

struct repair_footprint repair_footprint_of(const struct net *net, const struct repair_plan *plan,
                                            const struct repair_row *row, struct arena *arena)
{
    const struct edit *edits = plan->edits.items + row->first_edit;
    struct repair_footprint print = {0};
    uint64_t joint = row->seam[0] ? joint_between(row->seam[0], row->seam[1]) : 0;

    for (size_t i = 0; joint && i < COUNT_OF(row->seam); i++)
        ARRAY_PUSH(arena, &print.elements, row->seam[i]);
    for (const struct edit *edit = edits; edit < edits + row->edit_count; edit++) {
        const step_id subject = element_of(
            net, edit->subject_made ? edits[edit->subject_made - 1].subject : edit->subject);
        const step_id object = element_of(
            net, edit->object_made ? edits[edit->object_made - 1].subject : edit->object);

        ARRAY_PUSH(arena, &print.elements, subject);
        if (object)
            ARRAY_PUSH(arena, &print.elements, object);
        for (size_t i = 0; i < edit->others.count; i++)
            ARRAY_PUSH(arena, &print.elements, edit->others.items[i]);
        if (edit->verb == EDIT_CONNECT)
            joint = joint_between(subject, object);
        else if (edit->verb == EDIT_FLOW)
            ARRAY_PUSH(arena, &print.deeds, flow_deed(net, edit->subject));
    }
    print.sets_flows = !joint && print.deeds.count > 0 && edits->verb == EDIT_FLOW;
    if (!print.sets_flows && row->edit_count > 0) {
        const uint64_t place = map_hash((const char *)&edits->at, sizeof edits->at);

        print.deeds.count = 0;
        ARRAY_PUSH(arena, &print.deeds,
                   joint ? joint : hash_of(edits->verb, edits->subject, edits->object ^ place));
    }
    step_ids_tidy(&print.elements);
    return print;
}

/* By subject, since an issue about fewer terminals than before is no new one. */
static uint64_t fault_of(const struct check_issue *issue, size_t subject)
{
    return hash_of((uintptr_t)issue->rule, issue->subjects[subject], 0);
}

struct map repair_note_faults(const struct check_result *issues, struct arena *arena)
{
    struct map faults = {0};

    for (size_t i = 0; i < issues->issues.count; i++) {
        const struct check_issue *issue = &issues->issues.items[i];

        for (size_t j = 0; issue->rule->severity != CHECK_NOTE && j < issue->subject_count; j++)
            (void)map_add(arena, &faults, fault_of(issue, j));
    }
    return faults;
}

enum maker { MADE_BY_FLOWS = 1 << 0, MADE_BY_JOINTS = 1 << 1 };

/* Which rows can make an issue of this rule. The other warnings tell of the building, and so do a
 * user's own rules. */
static unsigned makers_of(const struct check_rule *rule)
{
    static const struct {
        const struct check_rule *rule;
        unsigned makers;
    } warnings[] = {
        {&check_dead_flow, MADE_BY_FLOWS | MADE_BY_JOINTS},
        {&check_unserved, MADE_BY_FLOWS},
        {&check_short_circuit, MADE_BY_FLOWS},
        {&check_joint_gap, MADE_BY_JOINTS},
        {&check_same_element, MADE_BY_JOINTS},
        {&check_kind_mismatch, MADE_BY_JOINTS},
        {&check_system_mismatch, MADE_BY_JOINTS},
        {&check_doubled_joint, MADE_BY_JOINTS},
        {&check_surplus_port, MADE_BY_JOINTS},
        {&check_duplicate_port_number, MADE_BY_JOINTS},
    };

    for (size_t i = 0; i < COUNT_OF(warnings); i++) {
        if (warnings[i].rule == rule)
            return warnings[i].makers;
    }
    return rule->severity == CHECK_ERROR && !rule->is_users ? MADE_BY_FLOWS | MADE_BY_JOINTS : 0;
}

/* Each gives the place of the last such row, plus 1. */
struct suspects {
    struct map by_deed;
    struct map flows_by_element;
    struct map others_by_element;
};

static size_t last_at(const struct map *by_element, const net_nodes *nodes)
{
    size_t last = 0;

    for (size_t i = 0; i < nodes->count; i++) {
        const size_t row =
            map_get(by_element, net_element_or_self(nodes->items[i])->record.id).number;

        last = row > last ? row : last;
    }
    return last;
}

static size_t culprit_of(const struct suspects *suspects, unsigned makers, const net_nodes *nodes)
{
    size_t row = makers & MADE_BY_FLOWS ? last_at(&suspects->flows_by_element, nodes) : 0;

    if (row > 0 || !(makers & MADE_BY_JOINTS))
        return row;
    if (nodes->count >= 2)
        row = map_get(&suspects->by_deed,
                      joint_between(net_element_or_self(nodes->items[0])->record.id,
                                    net_element_or_self(nodes->items[1])->record.id))
                  .number;
    return row > 0 ? row : last_at(&suspects->others_by_element, nodes);
}

static struct suspects suspects_among(const repair_footprints *rows, struct arena *arena)
{
    struct suspects suspects = {0};

    for (size_t i = 0; i < rows->count; i++) {
        const struct repair_footprint *row = &rows->items[i];

        if (!row->sets_flows && row->deeds.count > 0)
            map_set_number(arena, &suspects.by_deed, row->deeds.items[0], i + 1);
        for (size_t j = 0; j < row->elements.count; j++)
            map_set_number(
                arena, row->sets_flows ? &suspects.flows_by_element : &suspects.others_by_element,
                row->elements.items[j], i + 1);
    }
    return suspects;
}

static bool is_new(const struct check_issue *issue, const struct map *faults_before)
{
    for (size_t i = 0; i < issue->subject_count; i++) {
        if (!map_get(faults_before, fault_of(issue, i)).number)
            return true;
    }
    return false;
}

repair_harms repair_find_harm(const struct net *net, const struct check_result *issues,
                              const struct map *faults_before, const repair_footprints *rows,
                              struct arena *arena)
{
    const struct suspects suspects = suspects_among(rows, arena);
    repair_harms harms = {0};

    for (size_t i = 0; i < issues->issues.count; i++) {
        const struct check_issue *issue = &issues->issues.items[i];
        const unsigned makers = makers_of(issue->rule);

        if (makers == 0 || !is_new(issue, faults_before))
            continue;
        const net_nodes nodes = check_nodes_of(net, issue, arena);
        const size_t row = culprit_of(&suspects, makers, &nodes);
        if (row > 0)
            ARRAY_PUSH(arena, &harms, (struct repair_harm){row - 1, issue});
    }
    return harms;
}
