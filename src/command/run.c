#include "command/run.h"

#include "command/call.h"

#include "base/interrupt.h"
#include "command/parse.h"
#include "command/replay/replay.h"
#include "command/table.h"
#include "net/project.h"

static bool finish(const struct command_call *call, bool is_done)
{
    if (arena_take_failure(&call->session->arena) || call->arena->failed)
        return is_done && call->command->traits & COMMAND_FINAL ? true : FAIL_MEMORY(call->error);
    if (is_done && interrupt_pending() && !(call->command->traits & COMMAND_FINAL))
        return FAIL_INTERRUPTED(call->error);
    return is_done;
}

/*
 * The rules take time. The text of a plan that lists what it leaves can do without them, and no
 * text counts the notes. JSON does, and the browser is about to list them.
 */
static bool count_issues(struct command_call *call)
{
    const struct repair_plan *plan = call->edit.plan;

    if (!plan || (plan->left.count > 0 && !plan->is_grouped && !call->report->as_json))
        return true;
    if (!call->report->as_json && !call->session->host) {
        size_t *counts = ARENA_NEW(call->arena, size_t, CHECK_SEVERITY_COUNT);

        call->edit.issues_after = counts;
        return (counts && document_count_faults(call->document, counts)) ||
               FAIL_MEMORY(call->error);
    }
    const struct check_result *issues = command_issues(call);
    call->edit.issues_after = issues ? issues->counts : NULL;
    return issues != NULL;
}

/* All that the handler does is one transaction, which a dry run reports and then rolls back. */
static bool run_edit(struct command_call *call, const char *line, struct command_result *result)
{
    struct editor *editor = &call->document->editor;
    const struct edit_mark mark = editor_mark(editor);

    call->edit.is_dry_run = command_flag(call, "--dry-run");
    const bool only_looks = call->edit.is_dry_run || command_flag(call, "--list");
    if (call->session->options.is_read_only && !only_looks)
        return FAIL(call->error, "the model is open read-only; --dry-run shows what '%s' would do",
                    call->command->name);
    bool is_done = call->command->run(call) && count_issues(call);
    /* A plan may change a million records, and as text it shows only its rows. */
    const bool lists_changes = is_done && (!call->edit.plan || call->report->as_json);
    if (lists_changes)
        call->edit.changes = editor_changes_since(editor, mark, call->arena);
    if (is_done)
        report_edit(call->report, &call->document->net, &call->edit);
    const size_t changed =
        lists_changes ? call->edit.changes.count : editor->changes.count - mark.changes;
    is_done = finish(call, is_done);
    if (!is_done || call->edit.is_dry_run || (changed == 0 && editor->waivers == mark.waivers)) {
        editor_roll_back(editor, mark);
        return is_done;
    }
    if (command_is_one_step(call->command))
        editor_group(editor, mark);
    result->has_changed_records = changed > 0;
    return editor_commit(editor, mark, line + strspn(line, " \t"), call->error);
}

static struct command_call begin_call(struct session *session, struct arena *arena,
                                      struct command_result *result, struct error *error)
{
    *result = (struct command_result){.report = {.text = {.arena = arena},
                                                 .arena = arena,
                                                 .as_json = session->options.as_json,
                                                 .as_csv = session->options.as_csv,
                                                 .is_ascii = session->options.is_ascii,
                                                 .width = session->width,
                                                 .tolerance = session->document->tolerance,
                                                 .height = session->height}};
    return (struct command_call){.session = session,
                                 .document = session->document,
                                 .net = &session->document->net,
                                 .arena = arena,
                                 .error = error,
                                 .report = &result->report,
                                 .plan = {.arena = arena}};
}

static bool run_call(struct command_call *call, const char *line, struct command_result *result)
{
    struct session *session = call->session;
    const struct session_place place = session->place;
    const size_t trail = session->trail.count;
    const size_t recovered = session->journals.recovered.count;
    const size_t scripts = session->document->scripts.count;

    result->command = call->command;
    bool is_done = call->command->traits & COMMAND_NO_GRAPH ||
                   document_repair_graph(session->document, call->error);
    if (is_done)
        is_done = call->command->traits & COMMAND_EDITS ? run_edit(call, line, result)
                                                        : finish(call, call->command->run(call));
    if (!is_done || call->edit.is_dry_run) {
        session->place = place;
        session->trail.count = trail;
        if (session->journals.recovered.count > recovered)
            session->journals.recovered.count = recovered;
        session->document->scripts.count = scripts;
    }
    if (!is_done || call->arena->failed)
        buffer_truncate(&result->report.text, 0);
    if (!is_done)
        return false;

    for (size_t i = 0; call->command->traits & COMMAND_MEASURES && i < call->net->file_count; i++) {
        if (net_drawn_in_no_unit(call->net, &call->net->files[i]))
            report_note(call->report, "%s", call->net->files[i].units.length_caveat);
    }
    const char *warning = session_after_command(session, result->has_changed_records, call->arena);
    if (warning && call->report->notes.count > 0)
        report_note(call->report, "%s", warning);
    result->warning = call->report->notes.count > 0
                          ? buffer_join(call->arena, &call->report->notes, "\n")
                          : warning;
    return true;
}

bool command_run(struct session *session, const char *line, struct arena *arena,
                 struct command_result *result, struct error *error)
{
    struct command_call call = begin_call(session, arena, result, error);
    const bool is_parsed = command_parse(line, arena, &call, error);

    if (arena->failed)
        return FAIL_MEMORY(error);
    return is_parsed && (!call.command || run_call(&call, line, result));
}

static bool run_together(struct command_call *call)
{
    script_lines lines;

    return script_parse(&call->arguments, call->arena, &lines, call->error) &&
           replay_together(call, &lines);
}

bool command_run_all(struct session *session, const string_array *lines, const char *title,
                     struct arena *arena, struct command_result *result, struct error *error)
{
    static const struct command together = {.name = "each edit",
                                            .usage = "",
                                            .group = COMMAND_REPAIR,
                                            .traits = COMMAND_EDITS,
                                            .run = run_together};
    struct command_call call = begin_call(session, arena, result, error);

    call.command = &together;
    call.arguments = *lines;
    return run_call(&call, title, result);
}
