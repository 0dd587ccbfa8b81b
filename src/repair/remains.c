#include "repair/remains.h"

#include "base/number.h"
#include "base/text.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/query.h"
#include "query/rows.h"

/* A rule's own remedy will do, unless that is one of the repairs which have just been tried. */
static const char *next_step(const struct net *net, const struct check_issue *issue,
                             struct arena *arena)
{
    const step_id id = issue->subjects[0];

    if (issue->rule == &check_no_ports)
        return arena_format(arena,
                            "See why its shape shows no ends with 'shape %s'; export ports from "
                            "the authoring program, or 'port add %s'",
                            NET_ID(net, id), NET_ID(net, id));
    if (issue->rule == &check_doubled_joint)
        return "'fix doubled-joint --dry-run' shows which of the two would go";
    if (issue->rule == &check_missed_joint)
        return "'autoconnect --dry-run' gives the choices";
    if (issue->rule == &check_unserved || issue->rule == &check_no_return)
        return arena_format(arena,
                            "See the way with 'view schematic %s'; 'connect' what is missing, or "
                            "turn a run with 'flip PORT --run'",
                            NET_ID(net, id));
    if (issue->rule == &check_unconnected)
        return "If a property names the panel or plant of each, 'link --by' joins them; "
               "'columns elements' lists the properties";
    return check_describe(net, issue, arena).remedy;
}

/* Loose equipment is only a note, but where nothing at all is joined, it is the whole fault. */
static bool is_worth_a_line(const struct net *net, const struct check_rule *rule,
                            struct arena *arena)
{
    return rule->severity != CHECK_NOTE ||
           (rule == &check_unconnected && net_all(net, NET_PORT, arena).count == 0 &&
            net_all_links(net, arena).count == 0);
}

void repair_leave_issues(struct repair_plan *plan, const struct net *net,
                         const struct check_result *issues)
{
    struct arena *arena = plan->arena;
    const struct query_view whole = {.net = net, .issues = issues};
    const query_row_groups groups =
        query_by_rule(query_rows_of(&whole, QUERY_ISSUES, arena), arena);

    for (size_t i = 0; i < groups.count; i++) {
        const size_t count = groups.items[i].count;
        const struct check_issue *first = groups.items[i].items[0].issue;

        if (is_worth_a_line(net, first->rule, arena))
            repair_leave(plan, "%s of %s%s %s. %s.",
                         number_counted(arena, count, check_severity_names[first->rule->severity]),
                         first->rule->code, count > 1 ? ". The first:" : ":",
                         check_problem(net, first, arena), next_step(net, first, arena));
    }
}

void repair_leave_unset_flows(struct repair_plan *plan, const struct net *net, const char *advice)
{
    size_t count = 0;

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        count += node->category == NET_PORT && node->partner && !net_flow_is_known(node->flow);
    }
    if (count > 0)
        repair_leave(plan, "%s with no flow, since nothing tells the direction. %s",
                     number_counted(plan->arena, count, "joined port"),
                     text_or(advice, "'orient --dry-run' lists them."));
}
