#include "report/causes.h"

#include "base/interrupt.h"
#include "query/rows.h"

/* Fewer are quickly read one by one, and may well be faults of their own. */
enum { FEWEST_WITH_ONE_CAUSE = 10 };

const char *report_shared_cause(const struct check_rule *rule, size_t count, struct arena *arena)
{
    const char *subjects = rule->port ? "ports" : "records";

    if (!rule->cause || count < FEWEST_WITH_ONE_CAUSE)
        return NULL;
    return arena_format(arena, "%zu %s %s", count, rule->element ? "elements" : subjects,
                        rule->cause);
}

static void add_row(string_array *grid, const char *severity, const char *code, const char *message,
                    struct arena *arena)
{
    ARRAY_PUSH(arena, grid, severity);
    ARRAY_PUSH(arena, grid, code);
    ARRAY_PUSH(arena, grid, arena_string(arena, message));
}

void report_issues_by_cause(struct report *report, const struct net *net, const query_rows *issues)
{
    const query_row_groups groups = query_by_rule(*issues, report->arena);
    const size_t width = report->width;
    struct arena scratch = {0};
    string_array grid = {0};

    add_row(&grid, "severity", "code", "message", report->arena);
    const size_t columns = grid.count;
    for (size_t i = 0; i < groups.count; i++) {
        const query_rows *group = &groups.items[i];
        const struct check_rule *rule = group->items[0].issue->rule;
        const char *severity = check_severity_names[rule->severity];
        const char *cause = report_shared_cause(rule, group->count, report->arena);

        if (cause)
            add_row(&grid, severity, rule->code,
                    arena_format(&scratch, "%s; code=%s lists them. %s", cause, rule->code,
                                 rule->mending),
                    report->arena);
        for (size_t j = 0; !cause && j < group->count && !interrupt_pending(); j++) {
            add_row(&grid, severity, rule->code,
                    check_message(net, group->items[j].issue, &scratch), report->arena);
            arena_recycle(&scratch, report->arena);
        }
    }
    arena_finish(&scratch, report->arena);

    /* A message ends in the command that mends it, so it is never shortened. */
    report->width = 0;
    if (issues->count == 0)
        report_line(report, "No issues.");
    else
        report_grid(report, &grid, columns);
    report->width = width;
}

bool report_if_portless(struct report *report, const struct net *net)
{
    bool has_element = false;

    for (size_t i = 0; i < net->nodes.count; i++) {
        if (net->nodes.items[i]->category == NET_PORT)
            return false;
        has_element |= net->nodes.items[i]->category == NET_ELEMENT;
    }
    if (has_element)
        report_line(report,
                    "The model has no ports; 'repair' makes ports and joints from its shapes.");
    return has_element;
}
