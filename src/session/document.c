#include "session/document.h"

#include "base/ascii.h"
#include "base/atomic_file.h"
#include "base/path.h"
#include "base/text.h"
#include "ifc/amount.h"
#include "net/load.h"
#include "repair/seams.h"
#include "session/building.h"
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
    if (!document->files[0].path)
        return true;
    const char *path = waivers_path(document->files[0].path, &document->arena);
    document->files[0].waivers_stamp = file_stamp_of_path(path);
    if (!read_waivers(path, &document->arena, &document->saved_waivers, error))
        return false;

    /* Release 1.0 put them beside the link. They count, and move when waivers are next saved. */
    const char *by_link = arena_format(&document->arena, "%s.waivers", document->files[0].path);
    if (file_exists(by_link) && !file_is_same(by_link, path)) {
        const struct check_waiver *more = NULL;

        document->files[0].link_waivers_stamp = file_stamp_of_path(by_link);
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

    if (!ifc_parse_length(length, net_metres_per_unit(document->net.files), &metres) || metres < 0)
        return FAIL(error, "'%s' is no tolerance; give a length such as 10mm or 0.5in", length);
    document->tolerance = metres;
    document->net.has_seams = false;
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
        if (i < of_project && document->files[0].path &&
            file_is_same(paths.items[i], document->files[0].path))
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

/* Every graph is made this way. The files are lined up only once. */
static bool load_graph(struct document *document)
{
    return net_load(&document->net, document->models, document->file_count) &&
           net_hide_copies(&document->net);
}

static bool load(struct document *document, const struct document_options *options,
                 struct error *error)
{
    if (!building_line_up(document, error))
        return false;
    document->editor =
        (struct editor){.net = &document->net, .author = text_or(options->author, "unknown")};
    if (!document_set_tolerance(document, text_or(options->tolerance, default_tolerance), error))
        return false;

    struct project_trial trial = {
        .arena = &document->arena, .error = error, .warnings = document->warnings};
    if (!load_companions(document, options, error))
        return false;
    repair_find_seams(&document->net, document->tolerance);
    if (!document_set_project(document, &options->project, &trial))
        return false;
    document->warnings = trial.warnings;
    return load_waivers(document, error) && (!document->arena.failed || FAIL_MEMORY(error));
}

static struct document *make(const string_array *paths, const char *text,
                             const struct document_options *options, struct error *error)
{
    struct document *document = calloc(1, sizeof *document);

    if (!document) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    if (building_read(document, paths, text, options->load, error) &&
        load(document, options, error))
        return document;
    document_close(document);
    return NULL;
}

struct document *document_open(const char *path, const struct document_options *options,
                               struct error *error)
{
    return make(&(string_array){&path, 1, 0}, NULL, options, error);
}

struct document *document_open_all(const string_array *paths,
                                   const struct document_options *options, struct error *error)
{
    return make(paths, NULL, options, error);
}

struct document *document_from_text(const char *name, const char *text,
                                    const struct document_options *options, struct error *error)
{
    return make(&(string_array){&name, 1, 0}, text, options, error);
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
    for (size_t i = 0; i < document->file_count; i++)
        ifc_model_close(&document->models[i]);
    arena_free(&document->arena);
    free(document);
}

/* Seams, and what the project's filters fit, are derived from the graph and may change with it. */
static bool follow_edits(struct document *document)
{
    repair_find_seams(&document->net, document->tolerance);
    return !document->net.arena.failed &&
           project_take_effect(&document->effect, &document->project, &document->net, NULL);
}

bool document_repair_graph(struct document *document, struct error *error)
{
    const struct net *net = &document->net;
    const bool is_loaded = (!net->arena.failed && !net->has_stale_copies) || load_graph(document);

    document->net.companions = document->companions;
    return (is_loaded && follow_edits(document)) || FAIL_MEMORY(error);
}

const struct check_result *document_issues(struct document *document)
{
    return follow_edits(document) && check_update(&document->issues, &document->net,
                                                  document->tolerance, document_waivers(document))
               ? &document->issues
               : NULL;
}

static bool is_own_file(const struct document *document, const char *path)
{
    return document->files[0].path && (strcmp(path, document->files[0].path) == 0 ||
                                       path_is_same(path, document->files[0].path));
}

bool document_owns(const struct document *document, const char *path)
{
    const struct file_stamp stamp = file_stamp_of_path(path);
    const struct file_stamp known[] = {document->models[0].file->source.stamp,
                                       document->files[0].waivers_stamp};

    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (known[i].size > 0 && file_stamp_equal(stamp, known[i]))
            return true;
    }
    return is_own_file(document, path) || companions_own(document->companions, path) ||
           (document->files[0].path && file_is_same(path, document->files[0].path)) ||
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
        return document->files[0].is_archive;
    return ascii_ends_with(path, ".ifczip") ||
           (document->files[0].is_archive && !ascii_ends_with(path, ".ifc"));
}

static bool write_model(const struct document *document, const char *path, bool as_archive,
                        struct error *error)
{
    return step_save(document->models[0].file, path, as_archive, error) ||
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
    document->files[0].path = path;
    document->files[0].name = path;
    if (document->file_count == 1)
        document->name = path;
    document->files[0].stamp = file_stamp_of_path(path);
    document->files[0].is_archive = as_archive;
    return true;
}

/*
 * Called once the waivers that stood beside a link to the model have been saved beside the model.
 */
static void remove_link_waivers(const struct document *document, struct arena *scratch)
{
    const char *path = arena_format(scratch, "%s.waivers", document->files[0].path);

    if (document->files[0].link_waivers_stamp.size > 0 &&
        file_stamp_equal(file_stamp_of_path(path), document->files[0].link_waivers_stamp))
        (void)unlink(path);
}

static bool save(struct document *document, const char *path, bool force, struct arena *scratch,
                 struct error *error)
{
    const bool is_own = is_own_file(document, path);
    const char *kept_path = is_own ? document->files[0].path : arena_string(&document->arena, path);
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
        (has_changed(path, document->files[0].stamp) ||
         (writes_waivers && has_changed(waivers, document->files[0].waivers_stamp))))
        return FAIL(
            error,
            "%s has changed on disk since it was opened. 'reload' opens the new one and replays "
            "your edits; 'save PATH' writes elsewhere; 'save --force' overwrites it",
            has_changed(path, document->files[0].stamp) ? path : waivers);
    if (!save_model(document, kept_path, error))
        return false;
    if (writes_waivers && !atomic_file_put(waivers, text, strlen(text), error))
        return FAIL(error, "%s: the model is saved, but not its waivers: %s", waivers,
                    error->message);
    if (writes_waivers)
        remove_link_waivers(document, scratch);
    if (writes_waivers || !is_own)
        document->files[0].waivers_stamp = file_stamp_of_path(waivers);
    document->saved_waivers = document_waivers(document);
    editor_note_saved(&document->editor);
    return true;
}

bool document_save(struct document *document, const char *path, bool force, struct error *error)
{
    if (document->file_count > 1)
        return FAIL(error, "a building of several files cannot be saved");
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
