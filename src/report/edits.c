#include "report/edits.h"

#include "base/number.h"
#include "report/json.h"

static const char *line_of(const struct net *net, step_id id, const struct step_version *version,
                           struct arena *arena)
{
    return step_line(net_model_with(net, id)->file, id, version, arena);
}

static json_t *json_changes(const struct net *net, const edit_changes *changes, struct arena *arena)
{
    json_t *array = json_array();

    for (const struct edit_change *change = changes->items;
         change && change < changes->items + changes->count; change++) {
        json_t *object = report_put(json_object(), "id", report_json_id(net, change->id));

        object = report_put(object, "before",
                            report_json_text(line_of(net, change->id, change->before, arena)));
        array = report_push(
            array, report_put(object, "after",
                              report_json_text(line_of(net, change->id, change->after, arena))));
    }
    return array;
}

void report_changes(struct report *report, const struct net *net, const edit_changes *changes)
{
    if (report->as_json) {
        report_json(report, json_changes(net, changes, report->arena));
        return;
    }
    for (size_t i = 0; i < changes->count; i++) {
        const struct edit_change *change = &changes->items[i];
        const char *before = line_of(net, change->id, change->before, report->arena);
        const char *after = line_of(net, change->id, change->after, report->arena);

        if (step_prefix_of(change->id) != (i > 0 ? step_prefix_of(change[-1].id) : 0))
            report_line(report, "In %s:", net_model_with(net, change->id)->stem);
        if (before)
            report_line(report, "-%s", before);
        if (after)
            report_line(report, "+%s", after);
    }
}

static json_t *json_counts(const size_t *counts)
{
    json_t *object =
        report_put(json_object(), "errors", json_integer((json_int_t)counts[CHECK_ERROR]));

    return report_put(object, "warnings", json_integer((json_int_t)counts[CHECK_WARNING]));
}

/* Each with the places of its rows in the plan. */
static json_t *json_causes(const struct repair_plan *plan, struct arena *arena)
{
    const repair_groups groups = repair_groups_of(plan, arena);
    json_t *array = json_array();

    for (size_t i = 0; i < groups.count; i++) {
        const struct repair_group *group = &groups.items[i];
        json_t *object =
            report_put(json_object(), "cause", report_json_text(repair_group_title(group, arena)));
        json_t *rows = json_array();

        for (size_t j = 0; j < group->rows.count; j++)
            rows = report_push(rows, json_integer((json_int_t)group->rows.items[j]));
        array = report_push(array, report_put(object, "rows", rows));
    }
    return array;
}

static json_t *json_edit(const struct net *net, const struct report_edit *edit, struct arena *arena)
{
    const struct repair_plan *plan = edit->plan;
    json_t *object = report_put(json_object(), "dry_run", json_boolean(edit->is_dry_run));

    object = report_put(object, "summary", report_json_texts(&edit->summaries));
    object = report_put(object, "id", report_json_id(net, edit->created));
    if (plan) {
        json_t *rows = json_array();

        for (size_t i = 0; i < plan->rows.count; i++) {
            if (!plan->rows.items[i].is_struck)
                rows = report_push(
                    rows, report_put(report_put(json_object(), "action",
                                                report_json_text(plan->rows.items[i].action)),
                                     "reason", report_json_text(plan->rows.items[i].reason)));
        }
        object = report_put(object, "plan", rows);
        object = report_put(object, "skipped", json_integer((json_int_t)edit->skipped));
        object = report_put(object, "left", report_json_texts(&plan->left));
        object = report_put(object, "advice", report_json_text(plan->advice));
        if (plan->is_grouped)
            object = report_put(object, "causes", json_causes(plan, arena));
    }
    if (edit->issues_before)
        object = report_put(object, "before", json_counts(edit->issues_before));
    if (edit->issues_after)
        object = report_put(object, "after", json_counts(edit->issues_after));
    return report_put(object, "changes", json_changes(net, &edit->changes, arena));
}

static size_t faults_in(const size_t *counts)
{
    return counts[CHECK_ERROR] + counts[CHECK_WARNING];
}

/* "2 errors and 3 warnings", or "none". */
static const char *faults_text(const size_t *counts, struct arena *arena)
{
    struct buffer text = {.arena = arena};

    for (size_t i = CHECK_ERROR; i < CHECK_NOTE; i++) {
        if (counts[i] > 0)
            buffer_add_item(&text, " and ",
                            number_counted(arena, counts[i], check_severity_names[i]));
    }
    return text.length > 0 ? buffer_text(&text) : "none";
}

static void write_row(struct report *report, const char *indent, const struct repair_row *row)
{
    if (!row->is_struck)
        report_line(report, "%s%s: %s", indent, row->action, row->reason);
}

static void write_groups(struct report *report, const struct report_edit *edit)
{
    const repair_groups groups = repair_groups_of(edit->plan, report->arena);

    for (size_t i = 0; i < groups.count; i++) {
        const struct repair_group *group = &groups.items[i];

        report_line(report, "%s", repair_group_title(group, report->arena));
        for (size_t j = 0; edit->is_unfolded && j < group->rows.count; j++)
            write_row(report, "  ", &edit->plan->rows.items[group->rows.items[j]]);
    }
}

/* "0 left" is said only of a model that has no fault. */
static const char *outcome_text(const struct report_edit *edit, struct arena *arena)
{
    const size_t *before = edit->issues_before;
    const size_t *after = edit->issues_after;

    if (before && after && faults_in(before) > 0 && edit->plan->rows.count > 0)
        return arena_format(arena, ". %s, %s %s%s", faults_text(before, arena),
                            edit->is_dry_run ? "and then" : "now", faults_text(after, arena),
                            faults_in(after) > faults_in(before) ? ", since some were hidden" : "");
    if (after && faults_in(after) > 0 && (before || edit->plan->left.count == 0))
        return arena_format(arena, ". %s %s", faults_text(after, arena),
                            edit->is_dry_run        ? "would remain"
                            : faults_in(after) == 1 ? "remains"
                                                    : "remain");
    return before ? ". There is no error or warning"
                  : arena_format(arena, ", %zu left", edit->plan->left.count);
}

static void write_left(struct report *report, const struct repair_plan *plan)
{
    for (size_t i = 0; i < plan->left.count; i++)
        report_line(report, "Left: %s", plan->left.items[i]);
    if (plan->advice)
        report_line(report, "%s", plan->advice);
}

/* A list of rows may be long, so its sum comes last. A grouped plan ends with the next steps. */
static void write_plan(struct report *report, const struct report_edit *edit)
{
    const struct repair_plan *plan = edit->plan;
    const char *skipped =
        edit->skipped > 0 ? arena_format(report->arena, ", %zu already so", edit->skipped) : "";
    size_t done = 0;

    for (size_t i = 0; i < plan->rows.count; i++) {
        if (!edit->is_reviewed && !plan->is_grouped)
            write_row(report, "", &plan->rows.items[i]);
        done += !plan->rows.items[i].is_struck;
    }
    if (!plan->is_grouped)
        write_left(report, plan);
    else if (!edit->is_reviewed)
        write_groups(report, edit);
    report_line(report, "%s %s%s%s.", number_counted(report->arena, done, "repair"),
                edit->is_dry_run ? "planned" : "made", skipped, outcome_text(edit, report->arena));
    if (plan->is_grouped)
        write_left(report, plan);
}

void report_edit(struct report *report, const struct net *net, const struct report_edit *edit)
{
    if (report->as_json) {
        report_json(report, json_edit(net, edit, report->arena));
        return;
    }
    for (size_t i = 0; i < edit->summaries.count; i++)
        report_line(report, "%s.", edit->summaries.items[i]);
    if (edit->plan)
        write_plan(report, edit);
    else if (edit->is_dry_run)
        report_changes(report, net, &edit->changes);
    if (edit->is_dry_run)
        report_line(report, "Dry run: nothing was changed.");
}
