#include "report/edits.h"

#include "base/number.h"
#include "report/json.h"

static json_t *json_changes(const struct step_file *file, const edit_changes *changes,
                            struct arena *arena)
{
    json_t *array = json_array();

    for (const struct edit_change *change = changes->items;
         change && change < changes->items + changes->count; change++) {
        json_t *object = report_put(json_object(), "id", report_json_id(change->id));

        object = report_put(object, "before",
                            report_json_text(step_line(file, change->id, change->before, arena)));
        array = report_push(
            array, report_put(object, "after",
                              report_json_text(step_line(file, change->id, change->after, arena))));
    }
    return array;
}

void report_changes(struct report *report, const struct step_file *file,
                    const edit_changes *changes)
{
    if (report->as_json) {
        report_json(report, json_changes(file, changes, report->arena));
        return;
    }
    for (size_t i = 0; i < changes->count; i++) {
        const char *before =
            step_line(file, changes->items[i].id, changes->items[i].before, report->arena);
        const char *after =
            step_line(file, changes->items[i].id, changes->items[i].after, report->arena);

        if (before)
            report_line(report, "-%s", before);
        if (after)
            report_line(report, "+%s", after);
    }
}

static json_t *json_edit(const struct step_file *file, const struct report_edit *edit,
                         struct arena *arena)
{
    const struct repair_plan *plan = edit->plan;
    json_t *object = report_put(json_object(), "dry_run", json_boolean(edit->is_dry_run));

    object = report_put(object, "summary", report_json_texts(&edit->summaries));
    object = report_put(object, "id", report_json_id(edit->created));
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
    }
    return report_put(object, "changes", json_changes(file, &edit->changes, arena));
}

static void write_plan(struct report *report, const struct report_edit *edit)
{
    const struct repair_plan *plan = edit->plan;
    size_t done = 0;

    for (size_t i = 0; i < plan->rows.count; i++) {
        if (!plan->rows.items[i].is_struck && !edit->is_reviewed)
            report_line(report, "%s: %s", plan->rows.items[i].action, plan->rows.items[i].reason);
        done += !plan->rows.items[i].is_struck;
    }
    for (size_t i = 0; i < plan->left.count; i++)
        report_line(report, "Left: %s", plan->left.items[i]);
    if (plan->advice)
        report_line(report, "%s", plan->advice);

    const char *skipped =
        edit->skipped > 0 ? arena_format(report->arena, ", %zu already so", edit->skipped) : "";
    report_line(report, "%s %s%s, %zu left.", number_counted(report->arena, done, "repair"),
                edit->is_dry_run ? "planned" : "made", skipped, plan->left.count);
}

void report_edit(struct report *report, const struct step_file *file,
                 const struct report_edit *edit)
{
    if (report->as_json) {
        report_json(report, json_edit(file, edit, report->arena));
        return;
    }
    for (size_t i = 0; i < edit->summaries.count; i++)
        report_line(report, "%s.", edit->summaries.items[i]);
    if (edit->plan)
        write_plan(report, edit);
    else if (edit->is_dry_run)
        report_changes(report, file, &edit->changes);
    if (edit->is_dry_run)
        report_line(report, "Dry run: nothing was changed.");
}
