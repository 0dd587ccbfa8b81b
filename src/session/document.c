#include "session/document.h"

#include "base/ascii.h"
#include "base/path.h"
#include "base/text.h"
#include "ifc/amount.h"
#include "net/load.h"
#include "repair/seams.h"
#include "session/building.h"
#include "session/companions.h"
#include "session/waivers.h"

#include <stdlib.h>

static const char default_tolerance[] = "10mm";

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

static bool is_among(const char *path, const string_array *paths)
{
    for (size_t i = 0; i < paths->count; i++) {
        if (paths->items[i] && file_is_same(path, paths->items[i]))
            return true;
    }
    return false;
}

static bool list_companions(struct document *document, const string_array *models,
                            const struct document_options *options, struct error *error)
{
    const string_array paths =
        project_paths(&options->project, PROJECT_WITH, &options->companions, &document->arena);
    const size_t of_project =
        project_paths(&options->project, PROJECT_WITH, &(string_array){0}, &document->arena).count;

    for (size_t i = 0; i < paths.count; i++) {
        /* A project's companion may be checked as a model in its turn. */
        if (i < of_project && is_among(paths.items[i], models))
            continue;
        if (!companions_add(&document->companions, paths.items[i], &document->arena, error))
            return false;
    }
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

/* The files stay where building_line_up put them when they were opened. */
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
    if (!companions_line_up(document->companions, &document->net, &document->arena, error))
        return false;
    document->net.companions = document->companions;
    repair_find_seams(&document->net, document->tolerance);
    if (options->trusts_project && !document_set_project(document, &options->project, NULL))
        return FAIL_MEMORY(error);
    if (!options->trusts_project && !document_set_project(document, &options->project, &trial))
        return false;
    document->warnings = trial.warnings;
    return session_load_waivers(document, error) && (!document->arena.failed || FAIL_MEMORY(error));
}

static struct document *make(const string_array *paths, const struct buffer *texts,
                             const struct document_options *options, struct error *error)
{
    struct document *document = calloc(1, sizeof *document);

    if (!document) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    if (list_companions(document, paths, options, error) &&
        building_read(document, paths, texts, options->load, error) &&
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
    const struct buffer only = {.bytes = (char *)text, .length = strlen(text)};

    return make(&(string_array){&name, 1, 0}, &only, options, error);
}

struct document *document_from_texts(const string_array *names, const struct buffer *texts,
                                     const struct document_options *options, struct error *error)
{
    return make(names, texts, options, error);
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

bool document_count_faults(struct document *document, size_t counts[CHECK_SEVERITY_COUNT])
{
    return follow_edits(document) && check_count_faults(&document->net, document->tolerance,
                                                        document_waivers(document), counts);
}

const struct document_file *document_file_at(const struct document *document, const char *path)
{
    for (const struct document_file *file = document->files;
         file < document->files + document->file_count; file++) {
        if (file->path && (strcmp(path, file->path) == 0 || path_is_same(path, file->path)))
            return file;
    }
    return NULL;
}

string_array document_paths(const struct document *document, struct arena *arena)
{
    string_array paths = {0};

    for (size_t i = 0; i < document->file_count; i++)
        ARRAY_PUSH(arena, &paths, document->files[i].path);
    return paths;
}

bool document_owns(const struct document *document, const char *path)
{
    const struct file_stamp stamp = file_stamp_of_path(path);

    for (size_t i = 0; i < document->file_count; i++) {
        const struct document_file *file = &document->files[i];

        if ((stamp.size > 0 && (file_stamp_equal(stamp, document->models[i].file->source.stamp) ||
                                file_stamp_equal(stamp, file->waivers_stamp))) ||
            (file->path && file_is_same(path, file->path)))
            return true;
    }
    return document_file_at(document, path) || companions_own(document->companions, path) ||
           ascii_ends_with(path, ".waivers");
}

bool document_is_project(const struct document *document, const char *path)
{
    return project_is_named(path) || project_is_at(&document->project, path);
}
