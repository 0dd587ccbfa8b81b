/* Undo, redo, and the list of unsaved changes. */
#include "command/handlers.h"

#include "session/waivers.h"

static bool run_undo(struct command_call *call)
{
    const char *title = NULL;

    if (!editor_undo(&call->document->editor, &title, call->error))
        return false;
    report_message(call->report, "Undid: %s", title);
    return true;
}

const struct command command_undo = {
    .name = "undo",
    .usage = "",
    .group = COMMAND_EDIT,
    .traits = COMMAND_FINAL | COMMAND_NO_GRAPH,
    .run = run_undo,
    .summary = "take back the last edit, even a saved one",
};

static bool run_redo(struct command_call *call)
{
    const char *title = NULL;

    if (!editor_redo(&call->document->editor, &title, call->error))
        return false;
    report_message(call->report, "Redid: %s", title);
    return true;
}

const struct command command_redo = {
    .name = "redo",
    .usage = "",
    .group = COMMAND_EDIT,
    .traits = COMMAND_FINAL | COMMAND_NO_GRAPH,
    .run = run_redo,
    .summary = "make it again",
};

static bool run_changes(struct command_call *call)
{
    const struct document *document = call->document;
    const edit_changes changes = editor_unsaved_changes(&document->editor, call->arena);
    bool has_changes = changes.count > 0;

    report_changes(call->report, call->net, &changes);
    for (size_t i = 0; !call->report->as_json && i < document->file_count; i++) {
        if (!session_has_new_waivers(document, i, call->arena))
            continue;
        has_changes = true;
        if (document->file_count > 1)
            report_line(call->report, "The waivers of %s have changed.", document->files[i].name);
        else
            report_line(call->report, "The waivers have changed.");
    }
    if (!call->report->as_json && !has_changes)
        report_line(call->report, "No unsaved changes.");
    return true;
}

const struct command command_changes = {
    .name = "changes",
    .usage = "",
    .group = COMMAND_EDIT,
    .traits = COMMAND_NO_GRAPH,
    .run = run_changes,
    .summary = "the unsaved edits, as a diff of STEP records",
};
