/* Saving the model, and leaving. */
#include "command/handlers.h"

#include "base/number.h"
#include "base/path.h"
#include "command/deliver.h"
#include "report/json.h"
#include "step/write.h"

static bool save_to(struct command_call *call, const char *path)
{
    struct document *document = call->document;
    const size_t changed = editor_unsaved_changes(&document->editor, call->arena).count;

    if (call->session->options.is_read_only)
        return FAIL(call->error, "the model is open read-only, so nothing is saved");
    if (!path)
        return FAIL(call->error, "this model did not come from a file; give a name: save PATH");
    if (strcmp(path, "-") == 0) {
        if (call->session->host || call->report->as_json)
            return FAIL(call->error,
                        "the model cannot go to standard output here; give a file name");
        step_write_text(document->models[0].file, &call->report->text);
        if (call->arena->failed)
            return FAIL_MEMORY(call->error);
        call->session->has_model_in_output = true;
        editor_note_saved(&document->editor);
        return true;
    }
    const bool is_own = document->files[0].path && path_is_same(path, document->files[0].path);
    if (!is_own && !command_flag(call, "--force") && !command_may_overwrite(call, path))
        return FAIL(call->error, "not saved");
    if (!document_save(document, path, command_flag(call, "--force"), call->error))
        return false;
    if (call->report->as_json)
        report_json(call->report,
                    report_put(report_put(json_object(), "saved", report_json_text(path)),
                               "records", json_integer((json_int_t)changed)));
    else
        report_line(call->report, "Saved %s: %s changed.%s", path,
                    number_counted(call->arena, changed, "record"),
                    changed > 0 && document->models[0].file->index.is_signed
                        ? " Its SIGNATURE is void."
                        : "");
    return true;
}

static bool run_save(struct command_call *call)
{
    if (!save_to(call, call->arguments.count > 0 ? command_argument(call, 0)
                                                 : call->document->files[0].path))
        return false;
    call->session->has_quit = command_flag(call, "--quit");
    return true;
}

const struct command command_save = {
    .name = "save",
    .usage = "[PATH] [--force] [--quit]",
    .group = COMMAND_FILE,
    .traits = COMMAND_FINAL | COMMAND_NO_GRAPH,
    .run = run_save,
    .summary = "write the model, changing only what was edited",
    .details = "PATH becomes the model's file from then on; its ending, .ifc or .ifczip, chooses "
               "the form. --force overwrites a file that has changed on disk.",
};

static bool run_quit(struct command_call *call)
{
    struct session *session = call->session;
    const struct session_host *host = session->host;

    session->discards_edits = command_flag(call, "--force");
    if (host && !session->discards_edits && editor_is_modified(&call->document->editor)) {
        const int answer = host->ask(
            host->context,
            "There are unsaved edits. Quit without saving? (y/n, or s to save first)", "yns");

        if (answer == 's' && !save_to(call, call->document->files[0].path))
            return false;
        if (answer != 'y' && answer != 's')
            return true;
        session->discards_edits = true;
    }
    session->has_quit = true;
    if (call->report->as_json)
        report_message(call->report, "Quit.");
    return true;
}

const struct command command_quit = {
    .name = "quit",
    .usage = "[--force]",
    .group = COMMAND_FILE,
    .traits = COMMAND_FINAL | COMMAND_NO_GRAPH,
    .run = run_quit,
    .summary = "leave; --force drops unsaved edits",
};
