#include "session/revision.h"

#include "base/path.h"
#include "session/building.h"

#include <stdlib.h>

/* A file that the folder lacks is new since then. One whose stem has folders lies in those. */
static string_array namesakes_in(const char *folder, const struct document *open,
                                 string_array *lacking, struct arena *arena)
{
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    string_array paths = {0};

    for (size_t i = 0; i < open->file_count; i++) {
        const char *stem = open->models[i].stem;
        const char *path =
            arena_format(arena, "%s%s%.*s%s", folder, slash, (int)(file_base_name(stem) - stem),
                         stem, file_base_name(open->files[i].name));

        if (file_exists(path))
            ARRAY_PUSH(arena, &paths, path);
        else
            ARRAY_PUSH(arena, lacking, path);
    }
    return paths;
}

static bool find_paths(const struct document *open, const char *path, struct arena *arena,
                       string_array *paths, string_array *lacking, struct error *error)
{
    struct project project = {0};

    if (path_is_folder(path)) {
        *paths = namesakes_in(path, open, lacking, arena);
        return paths->count > 0 ||
               FAIL(error, "%s: this folder has no file with the name of an open one, such as %s",
                    path, file_base_name(open->files->name));
    }
    if (!project_is_named(path)) {
        ARRAY_PUSH(arena, paths, path);
        return true;
    }
    if (!project_read(&project, path, arena, error))
        return false;
    *paths = project_paths(&project, PROJECT_MODEL, &(string_array){0}, arena);
    return paths->count > 0 || FAIL(error, "%s has no 'model' line", path);
}

struct document *revision_open_all(const string_array *paths,
                                   const struct document_options *options, struct error *error)
{
    struct document_options trusting = *options;

    trusting.trusts_project = true;
    return document_open_all(paths, &trusting, error);
}

struct document *revision_open(const struct document *open, const char *path,
                               const struct document_options *options, struct error *error)
{
    struct arena scratch = {0};
    string_array paths = {0};
    string_array lacking = {0};
    const bool is_found = find_paths(open, path, &scratch, &paths, &lacking, error);
    struct document *other = NULL;

    if (scratch.failed)
        (void)FAIL_MEMORY(error);
    else if (is_found)
        other = revision_open_all(&paths, options, error);
    for (size_t i = 0; other && i < lacking.count; i++)
        ARRAY_PUSH(&other->arena, &other->warnings,
                   arena_format(&other->arena,
                                "warning: there is no %s, so all in that file counts as new; if it "
                                "had another name, give a project that names the earlier files",
                                lacking.items[i]));
    arena_free(&scratch);
    return other;
}

struct document *revision_open_network(const char *path, struct step_load_options options,
                                       struct error *error)
{
    struct document *other = calloc(1, sizeof *other);

    if (!other) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    if (building_read(other, &(string_array){&path, 1, 0}, NULL, options, error) &&
        building_line_up(other, error))
        return other;
    document_close(other);
    return NULL;
}
