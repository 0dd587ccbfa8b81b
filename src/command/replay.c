/* The commands that carry edits from one file, or one session, to another. */
#include "command/handlers.h"

#include "base/number.h"
#include "base/text.h"
#include "command/script.h"

#include <unistd.h>

bool command_export_script(struct command_call *call)
{
    const struct editor *editor = &call->document->editor;
    struct buffer text = {.arena = call->arena};
    string_array lines = {0};

    for (size_t i = 0; i < editor->position; i++)
        editor_add_lines(editor, &editor->history.items[i], call->arena, &lines);
    buffer_add_text(&text, script_heading(call->arena));
    for (size_t i = 0; i < lines.count; i++)
        buffer_format(&text, "%s\n", lines.items[i]);
    return command_deliver(call, &text, number_counted(call->arena, lines.count, "edit"));
}

bool command_replay(struct command_call *call)
{
    const char *path = command_argument(call, 0);
    const char *text = NULL;
    script_lines lines;

    if (call->session->host && strcmp(path, "-") == 0)
        return FAIL(call->error, "in the browser a script must come from a file");
    if (file_read_text(call->arena, path, &text, call->error) &&
        script_check_heading(text, call->error)) {
        const string_array texts = text_lines(call->arena, text);

        if (script_parse(&texts, call->arena, &lines, call->error))
            return script_replay(call, &lines);
    }
    error_name_file(call->error, path);
    return false;
}

static bool is_same_revision(struct file_stamp a, struct file_stamp b)
{
    return a.size == b.size && a.modified == b.modified;
}

/* The journal goes only once its edits are safe elsewhere, and a copy stays if some did not fit. */
bool command_recover(struct command_call *call)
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
    call->may_restore = is_same_revision(survey.stamp, call->document->stamp) &&
                        !editor_is_modified(&call->document->editor);
    if (!script_apply(call, &lines))
        return false;
    if (call->plan.left.count > 0 && !call->edit.is_dry_run) {
        const char *copy = arena_format(call->arena, "%s.%" PRIu64 ".unfit", survey.path,
                                        file_stamp_of_path(survey.path).modified);

        if (link(survey.path, copy) == 0)
            call->plan.advice = arena_format(call->arena, "The whole journal is kept as %s.", copy);
    }
    ARRAY_PUSH(call->arena, &call->edit.summaries,
               arena_format(call->arena, "Recovered %s; 'save' writes them",
                            number_counted(call->arena, survey.steps, "edit")));
    session->recovered = arena_string(&session->arena, survey.path);
    return true;
}

static bool carry_over(struct command_call *call, struct document *fresh)
{
    const struct editor *old = &call->document->editor;
    const struct edit_mark mark = editor_mark(&fresh->editor);
    struct command_call onto = *call;
    string_array texts = {0};
    script_lines lines;

    for (size_t i = 0; i < old->unsaved.count; i++)
        editor_add_lines(old, &old->unsaved.items[i], call->arena, &texts);
    onto.document = fresh;
    onto.net = &fresh->net;
    onto.may_restore = is_same_revision(fresh->stamp, call->document->stamp);
    if (!script_parse(&texts, call->arena, &lines, call->error) || !script_apply(&onto, &lines))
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

bool command_reload(struct command_call *call)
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
