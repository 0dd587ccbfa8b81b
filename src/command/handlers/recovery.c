/* The commands that replay unsaved edits: those of a session that ended badly, or on new files. */
#include "command/handlers.h"

#include "base/atomic_file.h"
#include "base/number.h"
#include "base/text.h"
#include "command/replay/collect.h"
#include "command/replay/inherit.h"
#include "command/replay/replay.h"
#include "edit/lines.h"

#include <unistd.h>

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
static void warn_of_flows(struct command_call *call, script_lines *lines)
{
    (void)replay_object_to_flows(call->net, lines, call->arena);
    for (size_t i = 0; i < lines->count; i++) {
        const struct script_line *line = &lines->items[i];

        if (line->objection && line->row > 0)
            ARRAY_PUSH(call->arena, &call->edit.summaries,
                       arena_format(call->arena, "Check before you save: %s", line->objection));
    }
}

static const char *journal_title(const struct journal_survey *journal, struct arena *arena)
{
    return arena_format(arena, "%s: %s of %s", file_base_name(journal->path),
                        number_counted(arena, journal->steps, "unsaved edit"),
                        text_or(journal->model_path, "an unknown model"));
}

static bool list_journals(struct command_call *call)
{
    const journal_surveys all = journal_survey_all(call->arena);

    for (size_t i = 0; i < all.count; i++)
        ARRAY_PUSH(call->arena, &call->edit.summaries, journal_title(&all.items[i], call->arena));
    if (all.count == 0)
        ARRAY_PUSH(call->arena, &call->edit.summaries, "There are no journals");
    return true;
}

/* A journal goes by its own path and by its model's, each whole or from the last slash on. */
static bool is_called(const struct journal_survey *journal, const char *name)
{
    const char *const paths[] = {journal->path, text_or(journal->model_path, journal->path)};

    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        if (strcmp(file_base_name(paths[i]), name) == 0 || strcmp(paths[i], name) == 0 ||
            file_is_same(paths[i], name))
            return true;
    }
    return false;
}

/* A journal to recover, and the file that it was made for. */
struct recovery {
    struct journal_survey journal;
    size_t file;
};

typedef ARRAY(struct recovery) recoveries;

/* The file that has a named journal's path, or else its size and time, or its name; or the first.
 */
static size_t file_of(const struct document *document, const struct journal_survey *journal)
{
    const struct document_file *file =
        journal->model_path ? document_file_at(document, journal->model_path) : NULL;

    for (size_t i = 0; !file && i < document->file_count; i++) {
        if (is_same_revision(journal->stamp, document->files[i].stamp))
            return i;
    }
    for (size_t i = 0; !file && journal->model_path && i < document->file_count; i++) {
        if (strcmp(file_base_name(journal->model_path), file_base_name(document->files[i].name)) ==
            0)
            return i;
    }
    return file ? (size_t)(file - document->files) : 0;
}

/* The journal that is named, or else those of the open files. Failing that, the error lists the
 * choices. */
static bool find_journals(struct command_call *call, recoveries *found)
{
    enum { MOST_LISTED = 12 };
    const char *name = command_argument(call, 0);
    struct buffer choices = {.arena = call->arena};
    journal_surveys named = {0};

    const struct journal_survey *own =
        name ? NULL : journals_survey(call->document, call->arena, call->error);
    if (!name && !own)
        return false;
    for (size_t i = 0; own && i < call->document->file_count; i++) {
        if (own[i].path)
            ARRAY_PUSH(call->arena, found, (struct recovery){own[i], i});
    }
    if (found->count > 0)
        return true;
    const journal_surveys all = journal_survey_all(call->arena);
    for (size_t i = 0; name && i < all.count; i++) {
        if (is_called(&all.items[i], name))
            ARRAY_PUSH(call->arena, &named, all.items[i]);
    }
    if (named.count == 1) {
        ARRAY_PUSH(call->arena, found,
                   (struct recovery){named.items[0], file_of(call->document, named.items)});
        return found->count > 0 || FAIL_MEMORY(call->error);
    }
    const journal_surveys *listed = named.count > 0 ? &named : &all;
    if (listed->count > 0)
        buffer_add_text(&choices, "; 'recover NAME' takes one of these:");
    for (size_t i = 0; i < listed->count && i < MOST_LISTED; i++)
        buffer_format(&choices, "\n  %s", journal_title(&listed->items[i], call->arena));
    buffer_add_rest(&choices, "\n  ", listed->count, MOST_LISTED);
    return FAIL(call->error, "%s %s%s",
                named.count > 0 ? "several journals go by the name"
                : name          ? "no journal goes by the name"
                                : "there is nothing to recover for",
                text_or(name, call->document->name), buffer_text(&choices));
}

/* Lines from the journals or logs of several files, each with the file that it may restore. */
struct gathered {
    string_array texts;
    ARRAY(const struct step_file *) restores;
};

/* Notes the file of the texts that were added since the last call. */
static void note_source(struct gathered *all, const struct step_file *restores, struct arena *arena)
{
    while (all->restores.count < all->texts.count && !arena->failed)
        ARRAY_PUSH(arena, &all->restores, restores);
}

static void allow_restoring(script_lines *lines, const struct gathered *all)
{
    for (size_t i = 0; i < lines->count; i++) {
        const size_t place = lines->items[i].number - 1;

        if (place < all->restores.count)
            lines->items[i].restores = all->restores.items[place];
    }
}

static bool discard(struct command_call *call, const recoveries *found, size_t steps)
{
    ARRAY_PUSH(call->arena, &call->edit.summaries,
               arena_format(call->arena, "Dropped %s",
                            number_counted(call->arena, steps, "unsaved edit")));
    for (size_t i = 0; !call->edit.is_dry_run && i < found->count; i++) {
        if (unlink(found->items[i].journal.path) != 0)
            return FAIL(call->error, "cannot remove %s", found->items[i].journal.path);
    }
    return true;
}

/* Each journal is first parsed alone, so that an error can name it. */
static bool gather(struct command_call *call, const recoveries *found, struct gathered *all,
                   script_lines *lines)
{
    const struct document *document = call->document;

    for (size_t i = 0; i < found->count; i++) {
        const struct journal_survey *journal = &found->items[i].journal;
        const size_t file = found->items[i].file;
        const bool is_as_it_was = is_same_revision(journal->stamp, document->files[file].stamp) &&
                                  !editor_has_modified(&document->editor, file);

        if (!script_parse(&journal->lines, call->arena, lines, call->error)) {
            error_name_file(call->error, journal->path);
            return false;
        }
        for (size_t j = 0; j < journal->lines.count; j++)
            ARRAY_PUSH(call->arena, &all->texts, journal->lines.items[j]);
        note_source(all, is_as_it_was ? document->models[file].file : NULL, call->arena);
    }
    if (found->count > 1 && !script_parse(&all->texts, call->arena, lines, call->error))
        return false;
    allow_restoring(lines, all);
    return true;
}

static void warn_of_changed_files(struct command_call *call, const recoveries *found,
                                  script_lines *lines)
{
    bool has_changed = false;

    for (size_t i = 0; i < found->count; i++) {
        const struct document_file *file = &call->document->files[found->items[i].file];

        if (is_same_revision(found->items[i].journal.stamp, file->stamp))
            continue;
        has_changed = true;
        ARRAY_PUSH(call->arena, &call->edit.summaries,
                   arena_format(call->arena, "%s has changed since the edits were made",
                                call->document->file_count > 1 ? file->name : "The file"));
    }
    if (has_changed)
        warn_of_flows(call, lines);
}

/* A journal stays until its edits are safe, and must not be taken again meanwhile. */
static bool check_untaken(const struct command_call *call, const struct journal_survey *journal)
{
    const struct journals *journals = &call->session->journals;

    for (size_t i = 0; i < journals->recovered.count; i++) {
        if (strcmp(journals->recovered.items[i], journal->path) == 0)
            return FAIL(
                call->error,
                "there is nothing to recover until the edits that were recovered are saved");
    }
    return true;
}

/* A journal goes only once its edits are safe elsewhere. */
static bool run_recover(struct command_call *call)
{
    struct session *session = call->session;
    recoveries found = {0};
    struct gathered all = {0};
    script_lines lines = {0};
    size_t steps = 0;

    if (command_flag(call, "--list"))
        return list_journals(call);
    if (!find_journals(call, &found))
        return false;
    for (size_t i = 0; i < found.count; i++) {
        if (!check_untaken(call, &found.items[i].journal))
            return false;
        steps += found.items[i].journal.steps;
    }
    if (command_flag(call, "--discard"))
        return discard(call, &found, steps);
    if (!gather(call, &found, &all, &lines) || !replay_unguarded(call, &lines))
        return false;
    if (call->arguments.count > 0 && call->plan.rows.count == 0 && call->plan.left.count > 0)
        return FAIL(call->error, "none of the edits in %s fits %s, so the journal is left as it is",
                    file_base_name(found.items[0].journal.path), call->document->name);
    if (must_keep_edits(call) &&
        !keep_edits(call, script_with_force(NULL, &all.texts, call->arena)))
        return false;
    const char *edits = number_counted(call->arena, steps, "edit");
    const bool is_several = found.count > 1;
    ARRAY_PUSH(call->arena, &call->edit.summaries,
               call->plan.left.count == 0 && !call->edit.is_dry_run
                   ? arena_format(call->arena, "Recovered %s; 'save' writes the file%s", edits,
                                  is_several ? "s" : "")
                   : arena_format(call->arena, "The %s %s",
                                  is_several ? "journals hold" : "journal holds", edits));
    warn_of_changed_files(call, &found, &lines);
    for (size_t i = 0; i < found.count; i++)
        ARRAY_PUSH(&session->arena, &session->journals.recovered,
                   arena_string(&session->arena, found.items[i].journal.path));
    return true;
}

const struct command command_recover = {
    .name = "recover",
    .usage = "[NAME] [--list] [--discard]",
    .group = COMMAND_FILE,
    .traits = COMMAND_EDITS | COMMAND_REPLAYS,
    .run = run_recover,
    .summary = "bring back the edits of a session that did not end well",
    .details = "--list shows the journals of all models. NAME takes one of those, by its own name "
               "or its model's, as for a model that was copied. If the file's size or time has "
               "changed since, it says so, and names each joint "
               "whose flows the edits leave unmatched.",
};

/* The new file may be a fresh export without the saved edits. Scripts and reports keep those. */
static bool inherit_saved_edits(const struct document *old, struct document *fresh,
                                struct arena *scratch)
{
    const edit_steps *unsaved = &old->editor.unsaved;
    edit_steps saved = editor_steps_saved(&old->editor, scratch);

    if (!replay_inherit(&old->editor, &saved, &fresh->editor, scratch))
        return false;
    for (size_t i = unsaved->count; i > 0; i--) {
        struct edit_step step = unsaved->items[i - 1];

        step.is_reversed = false;
        if (unsaved->items[i - 1].is_reversed)
            ARRAY_PUSH(scratch, &saved, step);
    }
    const string_array lines = script_collect(old, &saved, scratch);
    return script_keep(fresh, &lines, editor_mark(&fresh->editor), true, scratch);
}

static bool carry_over(struct command_call *call, struct document *fresh)
{
    const struct editor *old = &call->document->editor;
    const string_array all = script_so_far(call->document, call->arena);
    struct command_call onto = *call;
    struct gathered unsaved = {0};
    script_lines lines;

    for (size_t i = 0; i < old->unsaved.count; i++) {
        const size_t file = old->unsaved.items[i].file;
        const bool is_as_it_was =
            is_same_revision(fresh->files[file].stamp, call->document->files[file].stamp);

        edit_add_lines(old, &old->unsaved.items[i], call->arena, &unsaved.texts);
        note_source(&unsaved, is_as_it_was ? fresh->models[file].file : NULL, call->arena);
    }
    const string_array texts = script_as_meant(call->document, &unsaved.texts, call->arena);
    onto.document = fresh;
    onto.net = &fresh->net;
    if (!inherit_saved_edits(call->document, fresh, call->arena))
        return FAIL_MEMORY(call->error);
    const struct edit_mark mark = editor_mark(&fresh->editor);
    if (!script_parse_for_model(&onto, &texts, &lines))
        return false;
    allow_restoring(&lines, &unsaved);
    if (!replay_guarded(&onto, &lines))
        return false;
    if (must_keep_edits(&onto) && !keep_edits(&onto, texts))
        return false;
    ARRAY_PUSH(call->arena, &onto.edit.summaries,
               arena_format(call->arena, "Reloaded %s", fresh->name));
    onto.edit.changes = editor_changes_since(&fresh->editor, mark, call->arena);
    onto.edit.plan = texts.count > 0 ? onto.edit.plan : NULL;
    report_edit(call->report, &fresh->net, &onto.edit);
    return !script_keep(fresh, &all, mark, true, call->arena)
               ? FAIL_MEMORY(call->error)
               : editor_commit(&fresh->editor, mark, "the edits that reload replayed", call->error);
}

static bool run_reload(struct command_call *call)
{
    const struct document *old = call->document;
    const string_array paths = document_paths(old, call->arena);
    struct document_options options = call->session->options.document;

    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    for (size_t i = 0; i < paths.count; i++) {
        if (!paths.items[i])
            return FAIL(call->error, "%s did not come from a file, so there is none to reload",
                        paths.count > 1 ? old->files[i].name : "this model");
    }
    options.project = old->project;
    if (!project_read_again(&options.project, &call->session->arena, call->error))
        return false;
    struct document *fresh = document_open_all(&paths, &options, call->error);
    if (!fresh || !carry_over(call, fresh)) {
        document_close(fresh);
        return false;
    }
    call->session->options.document = options;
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
    .details = "If some no longer fit, all are kept as a fix script. 'recover' does the same. The "
               "project's file is read again too, but the same models stay open.",
};
