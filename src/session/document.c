#include "session/document.h"

#include "base/ascii.h"
#include "base/atomic_file.h"
#include "base/path.h"
#include "base/text.h"
#include "ifc/amount.h"
#include "net/load.h"
#include "session/companions.h"
#include "step/write.h"

#include <stdlib.h>
#include <unistd.h>

static const char default_tolerance[] = "10mm";

/* Waivers belong to the model, so they stand beside it and not beside a symbolic link to it. */
static const char *waivers_path(const char *path, struct arena *arena)
{
    char target[PATH_MAX];

    return arena_format(arena, "%s.waivers", path_follow_links(target, path) ? target : path);
}

static bool read_waivers(const char *path, struct arena *arena, const struct check_waiver **waivers,
                         struct error *error)
{
    const char *text = NULL;

    *waivers = NULL;
    if (!file_exists(path) || (file_read_text(arena, path, &text, error) &&
                               check_waivers_parse(text, arena, waivers, error)))
        return true;
    error_name_file(error, path);
    return false;
}

static bool load_waivers(struct document *document, struct error *error)
{
    if (!document->path)
        return true;
    const char *path = waivers_path(document->path, &document->arena);
    document->waivers_stamp = file_stamp_of_path(path);
    if (!read_waivers(path, &document->arena, &document->saved_waivers, error))
        return false;

    /* Release 1.0 put them beside the link. They count, and move when waivers are next saved. */
    const char *by_link = arena_format(&document->arena, "%s.waivers", document->path);
    if (file_exists(by_link) && !file_is_same(by_link, path)) {
        const struct check_waiver *more = NULL;

        document->link_waivers_stamp = file_stamp_of_path(by_link);
        if (!read_waivers(by_link, &document->arena, &more, error))
            return false;
        document->saved_waivers =
            check_waivers_merged(more, NULL, document->saved_waivers, &document->arena);
    }
    document->editor.waivers = document->saved_waivers;
    return true;
}

bool document_set_tolerance(struct document *document, const char *length, struct error *error)
{
    double metres = 0;

    if (!ifc_parse_length(length, net_metres_per_unit(&document->net), &metres) || metres < 0)
        return FAIL(error, "'%s' is no tolerance; give a length such as 10mm or 0.5in", length);
    document->tolerance = metres;
    return true;
}

bool document_is_author(const char *name)
{
    return *name && strlen(name) <= UINT8_MAX;
}

static bool load_companions(struct document *document, const struct document_options *options,
                            struct error *error)
{
    const string_array paths =
        project_paths(&options->project, PROJECT_WITH, &options->companions, &document->arena);
    const size_t of_project =
        project_paths(&options->project, PROJECT_WITH, &(string_array){0}, &document->arena).count;

    for (size_t i = 0; i < paths.count; i++) {
        /* A project's companion may be checked as a model in its turn. */
        if (i < of_project && document->path && file_is_same(paths.items[i], document->path))
            continue;
        if (!companions_add(&document->companions, paths.items[i], &document->net, options->load,
                            &document->arena, error))
            return false;
    }
    document->net.companions = document->companions;
    return true;
}

bool document_set_project(struct document *document, const struct project *project,
                          struct project_trial *trial)
{
    if (!project_take_effect(&document->effect, project, &document->net, trial))
        return false;
    document->project = *project;
    return true;
}

static bool load(struct document *document, struct step_file *file, const char *name,
                 const struct document_options *options, struct error *error)
{
    if (!ifc_model_init(&document->model, file, error) || !document_repair_graph(document, error)) {
        error_name_file(error, name);
        return false;
    }
    document->name = arena_string(&document->arena, name);
    document->stamp = file->source.stamp;
    document->path = document->stamp.size > 0 ? document->name : NULL;
    document->is_archive = file->source.archive.bytes != NULL;
    document->editor = (struct editor){.model = &document->model,
                                       .net = &document->net,
                                       .author = text_or(options->author, "unknown")};
    if (!document_set_tolerance(document, text_or(options->tolerance, default_tolerance), error))
        return false;

    struct project_trial trial = {.arena = &document->arena, .error = error};
    if (!load_companions(document, options, error) ||
        !document_set_project(document, &options->project, &trial))
        return false;
    document->warnings = trial.warnings;
    return load_waivers(document, error) && (!document->arena.failed || FAIL_MEMORY(error));
}

static struct document *make(const char *name, const char *text,
                             const struct document_options *options, struct error *error)
{
    struct document *document = calloc(1, sizeof *document);
    struct step_load_options loading = options->load;

    if (!document) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    loading.vocabulary = &ifc_vocabulary;
    struct step_file *file = text ? step_open_memory(text, strlen(text), &loading, error)
                                  : step_open(name, &loading, error);
    if (load(document, file, strcmp(name, "-") == 0 ? "standard input" : name, options, error))
        return document;
    document_close(document);
    return NULL;
}

struct document *document_open(const char *path, const struct document_options *options,
                               struct error *error)
{
    return make(path, NULL, options, error);
}

struct document *document_from_text(const char *name, const char *text,
                                    const struct document_options *options, struct error *error)
{
    return make(name, text, options, error);
}

void document_close(struct document *document)
{
    if (!document)
        return;
    check_free(&document->issues);
    editor_free(&document->editor);
    companions_close(document->companions);
    net_free(&document->net);
    arena_free(&document->effect.arena);
    ifc_model_close(&document->model);
    arena_free(&document->arena);
    free(document);
}

static bool follow_project(struct document *document)
{
    return !document->net.arena.failed &&
           project_take_effect(&document->effect, &document->project, &document->net, NULL);
}

bool document_repair_graph(struct document *document, struct error *error)
{
    const bool is_loaded = (document->net.model && !document->net.arena.failed) ||
                           net_load(&document->net, &document->model);

    document->net.companions = document->companions;
    return (is_loaded && follow_project(document)) || FAIL_MEMORY(error);
}

const struct check_result *document_issues(struct document *document)
{
    return follow_project(document) && check_update(&document->issues, &document->net,
                                                    document->tolerance, document_waivers(document))
               ? &document->issues
               : NULL;
}

static bool is_own_file(const struct document *document, const char *path)
{
    return document->path &&
           (strcmp(path, document->path) == 0 || path_is_same(path, document->path));
}

bool document_owns(const struct document *document, const char *path)
{
    const struct file_stamp stamp = file_stamp_of_path(path);
    const struct file_stamp known[] = {document->model.file->source.stamp, document->waivers_stamp};

    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (known[i].size > 0 && file_stamp_equal(stamp, known[i]))
            return true;
    }
    return is_own_file(document, path) || companions_own(document->companions, path) ||
           (document->path && file_is_same(path, document->path)) ||
           ascii_ends_with(path, ".waivers");
}

static bool has_changed(const char *path, struct file_stamp stamp)
{
    return file_exists(path) && !file_stamp_equal(file_stamp_of_path(path), stamp);
}

/* A new name's ending chooses the form; otherwise the model keeps its own. */
static bool wants_archive(const struct document *document, const char *path)
{
    if (is_own_file(document, path))
        return document->is_archive;
    return ascii_ends_with(path, ".ifczip") ||
           (document->is_archive && !ascii_ends_with(path, ".ifc"));
}

static bool write_model(const struct document *document, const char *path, bool as_archive,
                        struct error *error)
{
    return step_save(document->model.file, path, as_archive, error) ||
           FAIL(error,
                "%s: cannot save: %s. The file is untouched and the edits are kept; 'save PATH' "
                "writes them elsewhere",
                path, error->message);
}

static bool save_model(struct document *document, const char *path, struct error *error)
{
    const bool as_archive = wants_archive(document, path);

    if (!write_model(document, path, as_archive, error))
        return false;
    document->path = path;
    document->name = path;
    document->stamp = file_stamp_of_path(path);
    document->is_archive = as_archive;
    return true;
}

/*
 * Called once the waivers that stood beside a link to the model have been saved beside the model.
 */
static void remove_link_waivers(const struct document *document, struct arena *scratch)
{
    const char *path = arena_format(scratch, "%s.waivers", document->path);

    if (document->link_waivers_stamp.size > 0 &&
        file_stamp_equal(file_stamp_of_path(path), document->link_waivers_stamp))
        (void)unlink(path);
}

static bool save(struct document *document, const char *path, bool force, struct arena *scratch,
                 struct error *error)
{
    const bool is_own = is_own_file(document, path);
    const char *kept_path = is_own ? document->path : arena_string(&document->arena, path);
    const char *waivers = waivers_path(kept_path, scratch);
    const bool writes_waivers = document_waivers(document) != document->saved_waivers ||
                                (!is_own && document_waivers(document));
    const struct check_waiver *theirs = NULL;
    const bool is_legible = !writes_waivers || read_waivers(waivers, scratch, &theirs, error);
    const struct check_waiver *merged = check_waivers_merged(
        document_waivers(document), document->saved_waivers, is_legible ? theirs : NULL, scratch);
    const char *text = check_waivers_text(merged, scratch);

    if (arena_take_failure(&document->arena) || scratch->failed)
        return FAIL_MEMORY(error);
    if (!is_legible && !(is_own && force))
        return false;
    if (ascii_ends_with(path, ".waivers"))
        return FAIL(error, "%s is a name for waivers; save the model under another", path);
    if (is_own && !force &&
        (has_changed(path, document->stamp) ||
         (writes_waivers && has_changed(waivers, document->waivers_stamp))))
        return FAIL(
            error,
            "%s has changed on disk since it was opened. 'reload' opens the new one and replays "
            "your edits; 'save PATH' writes elsewhere; 'save --force' overwrites it",
            has_changed(path, document->stamp) ? path : waivers);
    if (!save_model(document, kept_path, error))
        return false;
    if (writes_waivers && !atomic_file_put(waivers, text, strlen(text), error))
        return FAIL(error, "%s: the model is saved, but not its waivers: %s", waivers,
                    error->message);
    if (writes_waivers)
        remove_link_waivers(document, scratch);
    if (writes_waivers || !is_own)
        document->waivers_stamp = file_stamp_of_path(waivers);
    document->saved_waivers = document_waivers(document);
    editor_note_saved(&document->editor);
    return true;
}

bool document_save(struct document *document, const char *path, bool force, struct error *error)
{
    if (companions_own(document->companions, path))
        return FAIL(error, "%s is a companion, which is only read; save under another name", path);

    /* A stream has no place for waivers beside it, and does not become the document's file. */
    if (path_is_stream(path)) {
        if (!write_model(document, path, wants_archive(document, path), error))
            return false;
        editor_note_saved(&document->editor);
        return true;
    }
    struct arena scratch = {0};
    const bool is_saved = save(document, path, force, &scratch, error);

    arena_free(&scratch);
    return is_saved;
}
