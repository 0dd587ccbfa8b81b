#include "report/causes.h"

#include "base/interrupt.h"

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
    const size_t width = report->width;
    struct arena scratch = {0};
    string_array grid = {0};

    add_row(&grid, "severity", "code", "message", report->arena);
    const size_t columns = grid.count;
    for (size_t first = 0, end = 0; first < issues->count; first = end) {
        const struct check_rule *rule = issues->items[first].issue->rule;
        const char *severity = check_severity_names[rule->severity];

        while (end < issues->count && issues->items[end].issue->rule == rule)
            end++;
        const char *cause = report_shared_cause(rule, end - first, report->arena);
        if (cause)
            add_row(&grid, severity, rule->code,
                    arena_format(&scratch, "%s; code=%s lists them. %s", cause, rule->code,
                                 rule->mending),
                    report->arena);
        for (size_t i = first; !cause && i < end && !interrupt_pending(); i++) {
            add_row(&grid, severity, rule->code,
                    check_message(net, issues->items[i].issue, &scratch), report->arena);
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
