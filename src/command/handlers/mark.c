/* Marking the files that a class hands in. */
#include "command/handlers.h"

#include "base/ascii.h"
#include "base/fence.h"
#include "base/interrupt.h"
#include "base/path.h"
#include "base/progress.h"
#include "report/marks.h"
#include "session/revision.h"

#include <dirent.h>
#include <errno.h>

static const char *path_in(const char *folder, const char *name, struct arena *arena)
{
    return arena_format(arena, "%s%s%s", folder, ascii_ends_with(folder, "/") ? "" : "/", name);
}

/* Adds its models, by name. The names of its other files go into `others`. */
static bool list_folder(struct command_call *call, const char *folder, string_array *paths,
                        struct buffer *others)
{
    string_array names = {0};

    if (!fence_allows(folder, call->error))
        return false;
    DIR *listing = opendir(folder);
    if (!listing)
        return FAIL(call->error, "%s: %s", folder, strerror(errno));
    for (const struct dirent *entry; (entry = readdir(listing));) {
        if (entry->d_name[0] != '.' && !ascii_ends_with(entry->d_name, ".waivers"))
            ARRAY_PUSH(call->arena, &names, arena_string(call->arena, entry->d_name));
    }
    (void)closedir(listing);
    ARRAY_SORT(&names, array_compare_strings);
    for (size_t i = 0; i < names.count; i++) {
        if (ascii_ends_with(names.items[i], ".ifc") || ascii_ends_with(names.items[i], ".ifczip"))
            ARRAY_PUSH(call->arena, paths, path_in(folder, names.items[i], call->arena));
        else
            buffer_add_item(others, ", ", names.items[i]);
    }
    return true;
}

/* It tells of the other files in a folder, since one may be a student's work. */
static bool list_files(struct command_call *call, string_array *paths)
{
    for (size_t i = 1; i < call->arguments.count; i++) {
        const char *path = call->arguments.items[i];
        struct buffer others = {.arena = call->arena};

        if (!path_is_folder(path))
            ARRAY_PUSH(call->arena, paths, path);
        else if (!list_folder(call, path, paths, &others))
            return false;
        if (others.length > 0)
            report_note(call->report, "in %s, only .ifc and .ifczip files are marked, not %s", path,
                        buffer_text(&others));
    }
    return paths->count > 0 ||
           FAIL(call->error, "%s has no .ifc or .ifczip file", command_argument(call, 1));
}

static bool compare(const struct command_call *call, const char *path, struct arena *arena,
                    struct repair_deviations *deviations, struct error *error)
{
    struct document *other =
        revision_open_network(path, call->session->options.document.load, error);

    if (!other)
        return false;
    *deviations = repair_deviations_of(call->net, &other->net, call->document->tolerance, arena);
    document_close(other);
    return true;
}

static bool read_exercise(const struct command_call *call, const char *path, struct arena *arena,
                          struct repair_deviations *exercise, struct error *error)
{
    if (!compare(call, path, arena, exercise, error))
        return false;
    if (!exercise->is_related)
        return FAIL(error, "%s has no element of %s; open the model that it was made from", path,
                    call->document->name);
    return repair_mark(exercise, exercise, arena).faults > 0 ||
           FAIL(error,
                "%s has the same joints and flows as %s, so there is nothing to mark; open the "
                "sound model, and name the exercise first",
                path, call->document->name);
}

/* The student's own exercise, which may have been zipped or unzipped since. */
static const char *namesake_in(const char *folder, const char *path, struct arena *arena)
{
    const char *same = path_in(folder, file_base_name(path), arena);
    const char *other = ascii_ends_with(same, ".ifczip")
                            ? arena_copy(arena, same, strlen(same) - strlen("zip"))
                            : arena_format(arena, "%szip", same);

    return !file_exists(same) && file_exists(other) ? other : same;
}

/* Names the exercises that have no file, so that a student who handed in nothing is noticed. */
static bool note_missing(struct command_call *call, const string_array *paths)
{
    const char *folder = command_argument(call, 0);
    struct buffer others = {.arena = call->arena};
    struct buffer missing = {.arena = call->arena};
    string_array exercises = {0};
    struct map marked = {0};

    if (!list_folder(call, folder, &exercises, &others))
        return false;
    for (size_t i = 0; i < paths->count; i++)
        (void)map_add(call->arena, &marked,
                      map_hash_text(namesake_in(folder, paths->items[i], call->arena)));
    for (size_t i = 0; i < exercises.count; i++) {
        if (!map_get(&marked, map_hash_text(exercises.items[i])).number)
            buffer_add_item(&missing, ", ", file_base_name(exercises.items[i]));
    }
    if (missing.length > 0)
        report_note(call->report, "no file was marked for these exercises: %s",
                    buffer_text(&missing));
    return true;
}

static bool read_own_exercise(const struct command_call *call, const char *path,
                              struct arena *arena, struct repair_deviations *exercise,
                              struct error *error)
{
    const char *folder = command_argument(call, 0);
    const char *own = namesake_in(folder, path, arena);

    return file_exists(own)
               ? read_exercise(call, own, arena, exercise, error)
               : FAIL(error, "%s has no exercise of this name; rename the file", folder);
}

/* `common` is the exercise of the whole class, or NULL where each student has one. */
static struct report_marked_file mark_file(struct command_call *call, const char *path,
                                           const struct repair_deviations *common,
                                           struct arena *scratch)
{
    struct report_marked_file row = {.path = path};
    struct repair_deviations exercise = common ? *common : (struct repair_deviations){0};
    struct repair_deviations file = {0};
    struct error error;

    row.has_exercise = common || read_own_exercise(call, path, scratch, &exercise, &error);
    if (!row.has_exercise || !compare(call, path, scratch, &file, &error))
        row.error = arena_string(call->arena, error.message);
    else if (!file.is_related)
        report_note(call->report, "%s has no element of the model", path);
    row.marks = repair_mark(&exercise, &file, scratch);
    return row;
}

static bool run_mark(struct command_call *call)
{
    const bool is_common = !path_is_folder(command_argument(call, 0));
    struct repair_deviations common = {0};
    report_marked_files rows = {0};
    string_array paths = {0};
    struct arena scratch = {0};

    if (call->net->file_count > 1)
        return FAIL(call->error,
                    "an exercise is one file; open only the model that it was made from");
    if (!list_files(call, &paths) || !(is_common ? read_exercise(call, command_argument(call, 0),
                                                                 call->arena, &common, call->error)
                                                 : note_missing(call, &paths)))
        return false;
    for (size_t i = 0; i < paths.count && !interrupt_pending(); i++) {
        const struct report_marked_file row =
            mark_file(call, paths.items[i], is_common ? &common : NULL, &scratch);

        ARRAY_PUSH(call->arena, &rows, row);
        arena_recycle(&scratch, call->arena);
        progress_note(i + 1, paths.count);
    }
    arena_finish(&scratch, call->arena);
    report_marks(call->report, call->net, &rows);
    return true;
}

const struct command command_mark = {
    .name = "mark",
    .usage = "EXERCISE FILE|FOLDER...",
    .group = COMMAND_TEACH,
    .run = run_mark,
    .summary = "count what each student has mended and harmed",
    .details =
        "Open the sound model. Each file gets a row: faults, the joints and flows in which "
        "EXERCISE differs from the model; mended, how many of those the file has right; harm, its "
        "other differences; and error, where it cannot be read. A FOLDER stands for its .ifc and "
        ".ifczip files. Where EXERCISE is a folder, each file is marked against the exercise of "
        "its own name, and those with no file are named. Only the network is judged: a new port "
        "counts as the lost one if it joins "
        "the same elements, and record numbers, the GlobalIds of ports and waivers do not matter. "
        "A link counts as a joint. Deleting a port mends nothing, and is harm.",
};
