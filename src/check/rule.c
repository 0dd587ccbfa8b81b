#include "check/rule.h"

#include "base/ascii.h"
#include "base/text.h"
#include "check/rules_systems.h"
#include "measure/near_miss.h"

const char *const check_severity_names[CHECK_SEVERITY_COUNT] = {"error", "warning", "note"};

const struct check_rule *const check_rules[CHECK_RULE_COUNT] = {
    &check_flow_clash,
    &check_flow_mismatch,
    &check_over_connected,
    &check_self_connection,
    &check_duplicate_connection,
    &check_orphan_port,
    &check_shared_port,
    &check_broken_reference,
    &check_bad_record,
    &check_duplicate_guid,
    &check_no_owner_history,
    &check_shape_without_placement,
    &check_multiple_types,
    &check_empty_system,
    &check_link_self,
    &check_link_geometry,
    &check_link_realizer,
    &check_several_projects,
    &check_no_length_unit,
    &check_overlap,
    &check_missed_joint,
    &check_seam_gap,
    &check_open_end,
    &check_joint_gap,
    &check_same_element,
    &check_kind_mismatch,
    &check_system_mismatch,
    &check_size_mismatch,
    &check_doubled_joint,
    &check_dead_flow,
    &check_unserved,
    &check_lost_plant,
    &check_no_return,
    &check_short_circuit,
    &check_no_ports,
    &check_surplus_port,
    &check_duplicate_port_number,
    &check_split_system,
    &check_bad_guid,
    &check_old_ownership,
    &check_odd_owner,
    &check_unused_port,
    &check_continues,
    &check_too_few_ports,
    &check_length_mismatch,
    &check_unconnected,
    &check_flow_unset,
    &check_no_system,
};

const struct check_rule *check_rule_at(const struct net *net, size_t place)
{
    const struct check_rule_list *own = net ? net->user_rules : NULL;

    if (place < CHECK_RULE_COUNT)
        return check_rules[place];
    place -= CHECK_RULE_COUNT;
    return own && place < own->rules.count ? own->rules.items[place] : NULL;
}

const struct check_rule *check_rule_named(const struct net *net, const char *code,
                                          struct error *error)
{
    struct arena scratch = {0};
    string_array codes = {0};

    for (size_t i = 0; check_rule_at(net, i); i++) {
        if (ascii_equal(code, check_rule_at(net, i)->code))
            return check_rule_at(net, i);
    }
    for (size_t i = 0; check_rule_at(net, i); i++)
        ARRAY_PUSH(&scratch, &codes, check_rule_at(net, i)->code);
    const char *nearest = text_nearest(code, &codes);
    arena_free(&scratch);
    if (nearest)
        error_format(error, 0, "there is no issue code '%s'; did you mean '%s'?", code, nearest);
    else
        error_format(error, 0, "there is no issue code '%s'; 'explain codes' lists them", code);
    return NULL;
}

const struct net_node *check_missed_by(const struct check_scope *scope, const struct net_node *port)
{
    const struct net_node *other = scope->is_in_spot[port->index]
                                       ? NULL
                                       : measure_near_miss_of(port, scope->tolerance, scope->arena);

    return other && !scope->is_in_spot[other->index] ? other : NULL;
}

void check_report(struct check_scope *scope, const step_id *subjects, size_t count,
                  const void *evidence)
{
    step_id *sorted = ARENA_NEW(scope->arena, step_id, count);

    if (!sorted || count == 0)
        return;
    memcpy(sorted, subjects, count * sizeof *sorted);
    array_sort(sorted, count, sizeof *sorted, step_compare_ids);
    ARRAY_PUSH(scope->arena, scope->found,
               (struct check_issue){scope->rule, sorted, count, evidence});
}

void check_report_nodes(struct check_scope *scope, const net_nodes *subjects)
{
    const step_id_array ids = net_ids_of(subjects, scope->arena);

    check_report(scope, ids.items, ids.count, NULL);
}

void check_report_repeats(struct check_scope *scope, const step_id_array *ids)
{
    for (size_t first = 0, end = 0; first < ids->count; first = end) {
        while (end < ids->count &&
               step_prefix_of(ids->items[end]) == step_prefix_of(ids->items[first]))
            end++;
        if (end - first > 1)
            check_report(scope, ids->items + first, end - first, NULL);
    }
}
