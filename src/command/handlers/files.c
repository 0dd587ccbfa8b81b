/* Saving the model, and leaving. */
#include "command/handlers.h"

#include "base/number.h"
#include "command/deliver.h"
#include "net/id.h"
#include "report/json.h"
#include "session/save.h"
#include "session/waivers.h"
#include "step/write.h"

/* How many records differ from the last save, by file. */
static size_t *count_changes(const struct document *document, struct arena *arena)
{
    const edit_changes changes = editor_unsaved_changes(&document->editor, arena);
    size_t *counts = ARENA_NEW(arena, size_t, document->file_count);

    for (size_t i = 0; counts && i < changes.count; i++)
        counts[step_place_of(changes.items[i].id)]++;
    return counts;
}

static bool print_model(struct command_call *call, size_t file)
{
    if (call->session->host || call->report->as_json)
        return FAIL(call->error, "the model cannot go to standard output here; give a file name");
    step_write_text(call->document->models[file].file, &call->report->text);
    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    call->session->has_model_in_output = true;
    editor_note_saved(&call->document->editor, file);
    return true;
}

/* With no `path` the file stays where it is. */
static bool add_target(struct command_call *call, save_targets *targets, size_t file,
                       const char *path, bool writes_model)
{
    const struct document *document = call->document;
    const struct session_host *host = call->session->host;

    if (!path && !document->files[file].path && host && host->ask_for_path) {
        path = host->ask_for_path(
            host->context, arena_format(call->arena, "Save %s as: ", document->files[file].name),
            call->arena);
        if (!path)
            return FAIL(call->error, "not saved");
    }
    if (!path && !document->files[file].path)
        return document->file_count == 1
                   ? FAIL(call->error,
                          "this model did not come from a file; give a name: save PATH")
                   : FAIL(call->error,
                          "%s did not come from a file; give it a name first: save %s PATH",
                          document->files[file].name, document->models[file].quoted_stem);
    if (path && !document_file_at(document, path) && !command_flag(call, "--force") &&
        !command_may_overwrite(call, path))
        return FAIL(call->error, "not saved");
    ARRAY_PUSH(call->arena, targets,
               (struct save_target){file, path ? path : document->files[file].path, writes_model});
    return !call->arena->failed || FAIL_MEMORY(call->error);
}

static void report_json_saved(struct command_call *call, const save_targets *targets,
                              const size_t *changed, bool is_one)
{
    string_array paths = {0};
    size_t records = 0;

    for (size_t i = 0; i < targets->count; i++) {
        ARRAY_PUSH(call->arena, &paths, targets->items[i].path);
        records += changed[targets->items[i].file];
    }
    report_json(call->report,
                report_put(report_put(json_object(), "saved",
                                      is_one ? report_json_text(targets->items[0].path)
                                             : report_json_texts(&paths)),
                           "records", json_integer((json_int_t)records)));
}

static void report_saved(struct command_call *call, const save_targets *targets,
                         const size_t *changed)
{
    for (size_t i = 0; i < targets->count; i++) {
        const struct save_target *target = &targets->items[i];
        const bool voids =
            changed[target->file] > 0 && call->document->models[target->file].file->index.is_signed;

        if (target->writes_model)
            report_line(call->report, "Saved %s: %s changed.%s", target->path,
                        number_counted(call->arena, changed[target->file], "record"),
                        voids ? " Its SIGNATURE is void." : "");
        else
            report_line(call->report, "Saved the waivers of %s.", target->path);
    }
    if (targets->count == 0)
        report_line(call->report, "No file has changed, so none was written.");
    else if (editor_is_modified(&call->document->editor))
        report_line(call->report, "Other files still have unsaved edits.");
}

/* Saves the one file that is `chosen`, or with NULL those that have changed. */
static bool save(struct command_call *call, const struct net_file *chosen, const char *path)
{
    struct document *document = call->document;
    const size_t *changed = count_changes(document, call->arena);
    const bool is_one = chosen || document->file_count == 1;
    const size_t place = chosen ? (size_t)(chosen - call->net->files) : 0;
    save_targets targets = {0};

    if (call->session->options.is_read_only)
        return FAIL(call->error, "the model is open read-only, so nothing is saved");
    if (path && strcmp(path, "-") == 0)
        return print_model(call, place);
    if (is_one && !add_target(call, &targets, place, path, true))
        return false;
    for (size_t i = 0; !is_one && changed && i < document->file_count; i++) {
        if ((changed[i] > 0 || session_has_new_waivers(document, i, call->arena)) &&
            !add_target(call, &targets, i, NULL, changed[i] > 0))
            return false;
    }
    if (!changed || call->arena->failed)
        return FAIL_MEMORY(call->error);
    if (!session_save(call->session, &targets, command_flag(call, "--force"), call->error))
        return false;
    /* Edits that have cancelled out left nothing to write. */
    for (size_t i = 0; !is_one && i < document->file_count; i++)
        editor_note_saved(&document->editor, i);
    if (call->report->as_json)
        report_json_saved(call, &targets, changed, is_one);
    else
        report_saved(call, &targets, changed);
    return true;
}

static bool run_save(struct command_call *call)
{
    const bool is_building = call->document->file_count > 1;
    const char *stem = is_building ? command_argument(call, 0) : NULL;
    const struct net_file *chosen = stem ? net_file_called(call->net, stem) : NULL;

    if (!is_building && call->arguments.count > 1)
        return FAIL(call->error, "too many arguments: with one model open, 'save' takes only a "
                                 "PATH. Quote one that has spaces");
    if (stem && !chosen)
        return FAIL(
            call->error,
            "no file of this building has the stem '%s'. 'save' writes all that have changed, "
            "and 'save STEM PATH' one elsewhere, as in 'save %s PATH'",
            stem, call->document->models[0].quoted_stem);
    if (!save(call, chosen, command_argument(call, is_building)))
        return false;
    /* The other files' edits must not be dropped unasked. */
    call->session->has_quit = command_flag(call, "--quit") &&
                              !(call->session->host && editor_is_modified(&call->document->editor));
    return true;
}

const struct command command_save = {
    .name = "save",
    .usage = "[PATH|STEM [PATH]] [--force] [--quit]",
    .group = COMMAND_FILE,
    .traits = COMMAND_FINAL | COMMAND_NO_GRAPH,
    .run = run_save,
    .summary = "write the model, changing only what was edited",
    .details =
        "PATH becomes the model's file from then on; its ending, .ifc or .ifczip, chooses "
        "the form. --force overwrites a file that has changed on disk. Of several files it "
        "writes those that have changed, or none if one cannot be written. STEM, which is only for "
        "several files, saves just that one.",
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

        if (answer == 's' && !save(call, NULL, NULL))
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
