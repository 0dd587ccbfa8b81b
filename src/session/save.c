#include "session/save.h"

#include "base/ascii.h"
#include "base/interrupt.h"
#include "base/path.h"
#include "session/companions.h"
#include "session/waivers.h"
#include "step/write.h"

#include <signal.h>

/*
 * A new file that is still open has no name, and so leaves nothing behind if the program is killed.
 * Any after this many are closed at once, so that file descriptors do not run out.
 */
enum { MOST_OPEN = 12 };

/* A file to write: a model, or its waivers. */
struct output {
    size_t file;
    const char *path;
    const char *waivers; /* their text; NULL for a model */
    bool is_archive;
    bool is_last; /* of its file's outputs */
    struct atomic_file *written;
};

struct saving {
    struct session *session;
    struct document *document;
    bool force;
    struct arena arena;
    struct error *error;
    ARRAY(struct output) outputs;
    size_t replaced; /* how many of them are in place */
};

static bool is_own(const struct document *document, size_t file, const char *path)
{
    return document_file_at(document, path) == &document->files[file];
}

/* A new name's ending chooses the form; otherwise the model keeps its own. */
static bool wants_archive(const struct document *document, const struct save_target *target)
{
    const bool is_archive = document->files[target->file].is_archive;

    if (is_own(document, target->file, target->path))
        return is_archive;
    return ascii_ends_with(target->path, ".ifczip") ||
           (is_archive && !ascii_ends_with(target->path, ".ifc"));
}

static const char *way_elsewhere(const struct document *document)
{
    return document->file_count > 1 ? "save STEM PATH" : "save PATH";
}

static bool check_unchanged(const struct saving *saving, const char *path, struct file_stamp stamp)
{
    return saving->force || !file_exists(path) ||
           file_stamp_equal(file_stamp_of_path(path), stamp) ||
           FAIL(
               saving->error,
               "%s has changed on disk since it was opened. 'reload' opens the new one and replays "
               "your edits; '%s' writes elsewhere; 'save --force' overwrites it",
               path, way_elsewhere(saving->document));
}

static bool check_path(const struct document *document, const struct save_target *target,
                       struct error *error)
{
    const char *path = target->path;
    const struct document_file *there = document_file_at(document, path);

    if (companions_own(document->companions, path))
        return FAIL(error, "%s is a companion, which is only read; save under another name", path);
    if (there && there != &document->files[target->file])
        return FAIL(error, "%s is another file of this building; save under another name", path);
    if (document_is_project(document, path))
        return FAIL(error, "%s is a name for a project; save the model under another", path);
    return !ascii_ends_with(path, ".waivers") ||
           FAIL(error, "%s is a name for waivers; save the model under another", path);
}

static bool plan_waivers(struct saving *saving, const struct save_target *target, bool stays)
{
    const struct document *document = saving->document;
    const struct document_file *file = &document->files[target->file];
    struct arena *arena = &saving->arena;
    const char *path = session_waivers_path(target->path, arena);
    const struct check_waiver *ours =
        check_waivers_of(document_waivers(document), target->file, arena);
    const struct check_waiver *saved = check_waivers_of(file->saved_waivers, target->file, arena);
    const struct check_waiver *theirs = NULL;

    if (!session_has_new_waivers(document, target->file, arena) && (stays || !ours))
        return true;
    if (!session_read_waivers(path, arena, &theirs, saving->error)) {
        if (!stays || !saving->force)
            return false;
        theirs = NULL;
    }
    ARRAY_PUSH(
        arena, &saving->outputs,
        (struct output){target->file, path,
                        check_waivers_text(check_waivers_merged(ours, saved, theirs, arena), arena),
                        .is_last = !target->writes_model});
    return !stays || check_unchanged(saving, path, file->waivers_stamp);
}

/* The waivers go first, so that a model which is in place has nothing left in its journal. */
static bool plan(struct saving *saving, const struct save_target *target)
{
    struct document *document = saving->document;
    const struct document_file *file = &document->files[target->file];
    const bool stays = is_own(document, target->file, target->path);

    if (!check_path(document, target, saving->error) ||
        (stays && target->writes_model && !check_unchanged(saving, target->path, file->stamp)) ||
        (!path_is_stream(target->path) && !plan_waivers(saving, target, stays)))
        return false;
    if (target->writes_model)
        ARRAY_PUSH(
            &saving->arena, &saving->outputs,
            (struct output){target->file,
                            stays ? file->path : arena_string(&document->arena, target->path),
                            .is_archive = wants_archive(document, target), .is_last = true});
    return !arena_take_failure(&document->arena) || FAIL_MEMORY(saving->error);
}

static const char *state_after_failure(const struct saving *saving)
{
    if (saving->document->file_count == 1)
        return "The file is untouched and the edits are kept";
    if (saving->replaced == 0)
        return "No file was replaced, and the edits are kept";
    return journals_hold_edits(&saving->session->journals, saving->document)
               ? "The files before it are saved, and the other edits are kept, also for 'recover'"
               : "The files before it are saved. No journal could be made for all the other edits, "
                 "so they last only as long as this run";
}

static bool refuse(const struct saving *saving, const struct output *output)
{
    return FAIL(saving->error, "%s: cannot save: %s. %s; '%s' writes them elsewhere", output->path,
                saving->error->message, state_after_failure(saving),
                way_elsewhere(saving->document));
}

static bool write_output(struct saving *saving, struct output *output, bool stays_open)
{
    struct atomic_file *out = ARENA_NEW(&saving->arena, struct atomic_file, 1);

    if (!out)
        return FAIL_MEMORY(saving->error);
    if (!(output->waivers ? atomic_file_fill(out, output->path, output->waivers,
                                             strlen(output->waivers), saving->error)
                          : step_write(saving->document->models[output->file].file, output->path,
                                       output->is_archive, out, saving->error)))
        return false;
    output->written = out;
    return stays_open ? atomic_file_flush(out, saving->error)
                      : atomic_file_close(out, saving->error);
}

static void note_replaced(struct saving *saving, const struct output *output)
{
    struct document *document = saving->document;
    struct document_file *file = &document->files[output->file];

    if (output->waivers && (output->is_last || is_own(document, output->file, output[1].path))) {
        file->waivers_stamp = file_stamp_of_path(output->path);
        file->saved_waivers = document_waivers(document);
        session_remove_link_waivers(file, &saving->arena);
    }
    /* A stream has no place for waivers beside it, and does not become the model's file. */
    if (!output->waivers && !output->written->is_stream) {
        if (output->path != file->path)
            file->waivers_stamp =
                file_stamp_of_path(session_waivers_path(output->path, &saving->arena));
        file->path = output->path;
        file->name = output->path;
        file->stamp = file_stamp_of_path(output->path);
        file->is_archive = output->is_archive;
        file->saved_waivers = document_waivers(document);
        if (document->file_count == 1)
            document->name = output->path;
    }
    if (output->is_last)
        editor_note_saved(&document->editor, output->file);
}

static bool replace_all(struct saving *saving)
{
    for (size_t i = 0; i < saving->outputs.count; i++) {
        if (!atomic_file_close(saving->outputs.items[i].written, saving->error))
            return refuse(saving, &saving->outputs.items[i]);
    }
    for (; saving->replaced < saving->outputs.count; saving->replaced++) {
        const struct output *output = &saving->outputs.items[saving->replaced];
        struct journal *journal = journals_of(&saving->session->journals, output->file);

        if (journal && !output->waivers)
            journal_expect(journal, file_stamp_of_path(output->written->temporary));
        if (!atomic_file_commit(output->written, saving->error))
            return refuse(saving, output);
        note_replaced(saving, output);
    }
    return true;
}

/*
 * A batch run has no journals, but needs them now. They stay only if some files were replaced and
 * others not. Where none can be made, the save is still better than no save.
 */
static bool replace_under_journals(struct saving *saving)
{
    struct journals *journals = &saving->session->journals;
    const bool needs_journals =
        !saving->session->host &&
        saving->outputs.items[0].file != saving->outputs.items[saving->outputs.count - 1].file;
    const bool had_journals = journals->files.count > 0 || journals->recovered.count > 0;
    struct error ignored;

    for (size_t i = 0; needs_journals && i < saving->outputs.count; i++)
        (void)journals_start(journals, saving->document, saving->outputs.items[i].file, &ignored);
    if (needs_journals)
        (void)journals_follow(journals, saving->document, &ignored);
    const bool is_saved = replace_all(saving);
    if (needs_journals && !had_journals && (is_saved || saving->replaced == 0))
        journals_end(journals, false);
    else if (!is_saved)
        (void)journals_follow(journals, saving->document, &ignored);
    return is_saved;
}

static bool write_all(struct saving *saving, bool is_several)
{
    for (size_t i = 0; i < saving->outputs.count; i++) {
        struct output *output = &saving->outputs.items[i];

        if (is_several && interrupt_pending())
            return FAIL(saving->error, "interrupted; no file was replaced, and the edits are kept");
        if (!write_output(saving, output, i < MOST_OPEN))
            return refuse(saving, output);
    }
    sigset_t all;
    sigset_t before;

    (void)sigfillset(&all);
    (void)pthread_sigmask(SIG_BLOCK, &all, &before);
    const bool is_saved = saving->outputs.count == 0 || replace_under_journals(saving);
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    return is_saved;
}

bool session_save(struct session *session, const save_targets *targets, bool force,
                  struct error *error)
{
    struct saving saving = {session, session->document, force, .error = error};
    bool is_saved = true;

    for (size_t i = 0; is_saved && i < targets->count; i++)
        is_saved = plan(&saving, &targets->items[i]);
    is_saved = saving.arena.failed ? FAIL_MEMORY(error)
                                   : is_saved && write_all(&saving, targets->count > 1);
    for (size_t i = saving.replaced; i < saving.outputs.count; i++) {
        if (saving.outputs.items[i].written)
            atomic_file_abandon(saving.outputs.items[i].written);
    }
    arena_free(&saving.arena);
    return is_saved;
}
