/* The commands that carry edits from one file, or one session, to another. */
#include "command/handlers.h"

#include "base/atomic_file.h"
#include "base/number.h"
#include "base/text.h"
#include "command/deliver.h"
#include "command/replay/replay.h"
#include "command/replay/tags.h"
#include "edit/lines.h"
#include "report/diff.h"

#include <unistd.h>

/* Adds to lines of a document's own history what only its model can tell: --force, and the tags. */
static string_array as_meant(const struct document *document, const string_array *lines,
                             struct arena *arena)
{
    const struct net *net = document->net.arena.failed ? NULL : &document->net;
    string_array meant = script_with_force(net, lines, arena);

    if (net)
        script_add_tags(net, &meant, arena);
    return meant;
}

/* The edits since the first opening, as far as the first `steps` of the present history. */
static string_array lines_so_far(const struct document *document, size_t steps, struct arena *arena)
{
    const struct editor *editor = &document->editor;
    string_array own = {0};
    string_array lines = {0};

    for (size_t i = 0; i < steps; i++)
        edit_add_lines(editor, &editor->history.items[i], arena, &own);
    own = as_meant(document, &own, arena);
    for (size_t i = 0; i < document->saved_before_reload.count; i++)
        ARRAY_PUSH(arena, &lines, document->saved_before_reload.items[i]);
    for (size_t i = 0; i < own.count; i++)
        ARRAY_PUSH(arena, &lines, own.items[i]);
    return lines;
}

static bool run_export_script(struct command_call *call)
{
    const string_array lines =
        lines_so_far(call->document, call->document->editor.position, call->arena);
    const struct buffer text = script_text(&lines, call->arena);
    size_t edits = 0;

    for (size_t i = 0; i < lines.count; i++)
        edits += lines.items[i][0] != '#';
    return command_deliver(call, &text, number_counted(call->arena, edits, "edit"));
}

const struct command command_export_script = {
    .name = "export script",
    .usage = "PATH",
    .group = COMMAND_FILE,
    .traits = COMMAND_FINAL,
    .run = run_export_script,
    .summary = "the edits since opening, for 'replay'",
};

static bool parse_for_model(struct command_call *call, string_array *texts, script_lines *lines)
{
    const size_t matched = script_match_tags(call->net, texts, call->arena);

    if (matched > 0)
        ARRAY_PUSH(call->arena, &call->edit.summaries, report_tag_matches(matched, call->arena));
    return script_parse(texts, call->arena, lines, call->error);
}

static bool run_replay(struct command_call *call)
{
    const char *path = command_argument(call, 0);
    const char *text = NULL;
    script_lines lines;

    if (call->session->host && strcmp(path, "-") == 0)
        return FAIL(call->error, "in the browser a script must come from a file");
    if (file_read_text(call->arena, path, &text, call->error) &&
        script_check_heading(text, call->error)) {
        string_array texts = text_lines(call->arena, text);

        if (parse_for_model(call, &texts, &lines))
            return replay_script(call, &lines);
    }
    error_name_file(call->error, path);
    return false;
}

const struct command command_replay = {
    .name = "replay",
    .usage = "PATH",
    .group = COMMAND_REPAIR,
    .traits = COMMAND_EDITS | COMMAND_REPLAYS,
    .run = run_replay,
    .summary = "apply a fix script to this export",
    .details = "It skips what is already so, and lists what no longer fits; with the option "
               "--strict it then fails, and changes nothing. One step of yours, such as 'connect "
               "--add', applies whole or not at all. Where the exporter has renewed an element's "
               "GlobalId, the element is found by its Tag. A flow that would clash with its "
               "partner's is set only if its line says --force, which 'export script' writes for a "
               "joint that you left so. A script may hold edits only.",
};

static bool is_same_revision(struct file_stamp a, struct file_stamp b)
{
    return a.size == b.size && a.modified == b.modified;
}

/* The file may be a wrong or a partial export, so edits that did not fit it must outlive it. */
static bool must_keep_edits(const struct command_call *call)
{
    return call->plan.left.count > 0 && !call->edit.is_dry_run;
}

static bool keep_edits(struct command_call *call, string_array lines)
{
    const struct buffer text = script_text(&lines, call->arena);
    const char *name =
        arena_format(call->arena, "%016" PRIx64 ".fixes", map_hash_text(buffer_text(&text)));
    const char *path = file_state_path(call->arena, name, true);

    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    if (!path || !atomic_file_put(path, text.bytes, text.length, call->error))
        return FAIL(call->error,
                    "some edits no longer fit, and cannot be kept in %s, so nothing was changed",
                    text_or(path, "$XDG_STATE_HOME"));
    call->plan.advice = arena_format(call->arena, "All the edits are kept for 'replay %s'.", path);
    return true;
}

/* A journal does not say whether a mismatch was meant, so its flows are all set, with a warning. */
static void warn_of_changed_file(struct command_call *call, script_lines *lines)
{
    ARRAY_PUSH(call->arena, &call->edit.summaries,
               "The file has changed since the edits were made");
    (void)replay_object_to_flows(call->net, lines, call->arena);
    for (size_t i = 0; i < lines->count; i++) {
        const struct script_line *line = &lines->items[i];

        if (line->objection && line->row > 0)
            ARRAY_PUSH(call->arena, &call->edit.summaries,
                       arena_format(call->arena, "Check before you save: %s", line->objection));
    }
}

/* The journal goes only once its edits are safe elsewhere. */
static bool run_recover(struct command_call *call)
{
    struct session *session = call->session;
    struct journal_survey survey = {0};
    script_lines lines;

    if (call->document->path && !session->recovered &&
        !journal_survey(call->document->path, call->arena, &survey, call->error))
        return false;
    if (!survey.path)
        return FAIL(call->error, "there is nothing to recover for %s", call->document->name);
    if (command_flag(call, "--discard")) {
        ARRAY_PUSH(call->arena, &call->edit.summaries,
                   arena_format(call->arena, "Dropped %s",
                                number_counted(call->arena, survey.steps, "unsaved edit")));
        return call->edit.is_dry_run || unlink(survey.path) == 0 ||
               FAIL(call->error, "cannot remove %s", survey.path);
    }
    if (!script_parse(&survey.lines, call->arena, &lines, call->error)) {
        error_name_file(call->error, survey.path);
        return false;
    }
    const bool is_same_file = is_same_revision(survey.stamp, call->document->stamp);
    call->may_restore = is_same_file && !editor_is_modified(&call->document->editor);
    if (!replay_unguarded(call, &lines))
        return false;
    if (must_keep_edits(call) &&
        !keep_edits(call, script_with_force(NULL, &survey.lines, call->arena)))
        return false;
    const bool is_whole = call->plan.left.count == 0 && !call->edit.is_dry_run;
    ARRAY_PUSH(
        call->arena, &call->edit.summaries,
        arena_format(call->arena,
                     is_whole ? "Recovered %s; 'save' writes the file" : "The journal holds %s",
                     number_counted(call->arena, survey.steps, "edit")));
    if (!is_same_file)
        warn_of_changed_file(call, &lines);
    session->recovered = arena_string(&session->arena, survey.path);
    return true;
}

const struct command command_recover = {
    .name = "recover",
    .usage = "[--discard]",
    .group = COMMAND_FILE,
    .traits = COMMAND_EDITS | COMMAND_REPLAYS,
    .run = run_recover,
    .summary = "bring back the edits of a session that did not end well",
    .details = "If the file's size or time has changed since, it says so, and names each joint "
               "whose flows the edits leave unmatched.",
};

/* The new file may be an export that lacks them, so `export script` must still write them. */
static bool inherit_saved_edits(const struct document *old, struct document *fresh,
                                struct arena *scratch)
{
    size_t saved = old->editor.position;

    for (size_t i = 0; i < old->editor.unsaved.count; i++)
        saved -= !old->editor.unsaved.items[i].is_reversed;
    const string_array lines = lines_so_far(old, saved, scratch);
    for (size_t i = 0; i < lines.count; i++)
        ARRAY_PUSH(&fresh->arena, &fresh->saved_before_reload,
                   arena_string(&fresh->arena, lines.items[i]));
    return !fresh->arena.failed && !scratch->failed;
}

static bool carry_over(struct command_call *call, struct document *fresh)
{
    const struct editor *old = &call->document->editor;
    const struct edit_mark mark = editor_mark(&fresh->editor);
    struct command_call onto = *call;
    string_array texts = {0};
    script_lines lines;

    for (size_t i = 0; i < old->unsaved.count; i++)
        edit_add_lines(old, &old->unsaved.items[i], call->arena, &texts);
    texts = as_meant(call->document, &texts, call->arena);
    onto.document = fresh;
    onto.net = &fresh->net;
    onto.may_restore = is_same_revision(fresh->stamp, call->document->stamp);
    if (!inherit_saved_edits(call->document, fresh, call->arena))
        return FAIL_MEMORY(call->error);
    if (!parse_for_model(&onto, &texts, &lines) || !replay_guarded(&onto, &lines))
        return false;
    if (must_keep_edits(&onto) && !keep_edits(&onto, texts))
        return false;
    ARRAY_PUSH(call->arena, &onto.edit.summaries,
               arena_format(call->arena, "Reloaded %s", fresh->name));
    onto.edit.changes = editor_changes_since(&fresh->editor, mark, call->arena);
    onto.edit.plan = texts.count > 0 ? onto.edit.plan : NULL;
    report_edit(call->report, fresh->model.file, &onto.edit);
    return call->arena->failed
               ? FAIL_MEMORY(call->error)
               : editor_commit(&fresh->editor, mark, "the edits that reload replayed", call->error);
}

static bool run_reload(struct command_call *call)
{
    if (!call->document->path)
        return FAIL(call->error, "this model did not come from a file, so there is none to reload");
    struct document *fresh =
        document_open(call->document->path, &call->session->options.document, call->error);
    if (!fresh || !carry_over(call, fresh)) {
        document_close(fresh);
        return false;
    }
    session_replace_document(call->session, fresh);
    return true;
}

const struct command command_reload = {
    .name = "reload",
    .usage = "",
    .group = COMMAND_FILE,
    .traits = COMMAND_FINAL | COMMAND_NO_GRAPH,
    .run = run_reload,
    .summary = "open the file again, and replay the unsaved edits on it",
    .details = "If some no longer fit, all are kept as a fix script. 'recover' does the same.",
};
