/*
 * The format is lines of text, only ever appended until the model is saved:
 *
 *   # ifcports journal format 1
 *   # /path/of/the/model.ifc
 *   model SIZE MODIFIED      the file that the steps apply to
 *   step                     an undo step: its commands, each after two spaces, up to
 *   end                      this line. Without it the step is torn, and is dropped.
 *   undo                     takes back the last step
 */
#include "edit/journal.h"

#include "base/ascii.h"
#include "base/heading.h"
#include "base/number.h"
#include "base/text.h"
#include "edit/lines.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FORMAT_VERSION = 1, MOST_JOURNALS = 32 };

static const char sort[] = "journal";

struct journal {
    struct arena arena;
    const char *path;
    const char *model_path;
    int descriptor;
    struct file_stamp stamp;
    ARRAY(struct edit_step) written;
    bool is_sound; /* the file says what `written` does */
};

static const char *real_path(const char *path, struct arena *arena)
{
    char real[PATH_MAX];

    return arena_string(arena, realpath(path, real) ? real : path);
}

/* A journal is named by a hash of its model's path, and a slot number for each browser. */
static const char *name_prefix(const char *real, struct arena *arena)
{
    return arena_format(arena, "%016" PRIx64 "-", map_hash_text(real));
}

typedef ARRAY(size_t) step_ends;

/* Drops the commands of steps that were undone, or never finished. */
static void keep_whole_steps(string_array *commands, const step_ends *ends)
{
    const size_t whole = ends->count > 0 ? ends->items[ends->count - 1] : 0;

    if (whole < commands->count)
        commands->count = whole;
}

static bool parse(const char *text, struct arena *arena, struct journal_survey *survey,
                  struct error *error)
{
    const string_array lines = text_lines(arena, text);
    const bool is_torn = lines.count > 0 && text[strlen(text) - 1] != '\n';
    step_ends ends = {0}; /* of each step, in `commands` */
    string_array commands = {0};

    if (!heading_check(text, sort, FORMAT_VERSION, error))
        return false;
    if (lines.count > 1 && strncmp(lines.items[1], "# ", 2) == 0)
        survey->model_path = lines.items[1] + 2;
    for (size_t i = 0; i < lines.count && (!is_torn || i + 1 < lines.count); i++) {
        const char *line = lines.items[i];
        const char *rest = strncmp(line, "model ", strlen("model ")) == 0
                               ? number_read_whole(line + strlen("model "), &survey->stamp.size)
                               : NULL;

        if (rest && *rest)
            (void)number_read_whole(rest + 1, &survey->stamp.modified);
        if (strncmp(line, "  ", 2) == 0) {
            ARRAY_PUSH(arena, &commands, line + 2);
            continue;
        }
        if (strcmp(line, "end") == 0)
            ARRAY_PUSH(arena, &ends, commands.count);
        else if (strcmp(line, "undo") == 0 && ends.count > 0)
            ends.count--;
        keep_whole_steps(&commands, &ends);
    }
    survey->steps = ends.count;
    keep_whole_steps(&commands, &ends);
    survey->lines = commands;
    return !arena->failed || FAIL_MEMORY(error);
}

static bool is_locked(const char *path)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    const bool locked =
        descriptor >= 0 && flock(descriptor, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;

    if (descriptor >= 0)
        (void)close(descriptor);
    return locked;
}

/* Ctrl-C does not stop this: it may be pending from the very command that needs a new journal. */
static bool read_journal(const char *path, struct arena *arena, struct journal_survey *found,
                         struct error *error)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    struct buffer text = {.arena = arena};
    const bool was_read = descriptor >= 0 ? file_read_to_end(descriptor, &text, error)
                                          : FAIL(error, "%s", strerror(errno));

    if (descriptor >= 0)
        (void)close(descriptor);
    /* After a power cut the torn end may be zeros, where the text simply stops. */
    *found = (struct journal_survey){.path = path};
    if (was_read && parse(buffer_text(&text), arena, found, error))
        return true;
    error_name_file(error, path);
    return false;
}

/* The paths of all journals, of any model. */
static string_array list_journals(struct arena *arena)
{
    const char *folder = file_state_path(arena, "", false);
    DIR *listing = folder ? opendir(folder) : NULL;
    string_array paths = {0};

    if (!listing)
        return paths;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        if (ascii_ends_with(entry->d_name, ".journal"))
            ARRAY_PUSH(arena, &paths, arena_format(arena, "%s%s", folder, entry->d_name));
    }
    (void)closedir(listing);
    ARRAY_SORT(&paths, array_compare_strings);
    return paths;
}

/*
 * A move keeps a file's size and time, though another file system may drop the fraction of the
 * second. If the journal's file is still where it was, this model is only a copy of that.
 */
static bool has_moved_here(const struct journal_survey *found, struct file_stamp here)
{
    if (!found->model_path || here.size != found->stamp.size ||
        here.modified / FILE_SECOND != found->stamp.modified / FILE_SECOND)
        return false;
    const struct file_stamp there = file_stamp_of_path(found->model_path);
    return there.size != found->stamp.size || there.modified != found->stamp.modified;
}

bool journal_survey(const char *model_path, struct arena *arena, struct journal_survey *survey,
                    struct error *error)
{
    const char *prefix = name_prefix(real_path(model_path, arena), arena);
    const struct file_stamp stamp = file_stamp_of_path(model_path);
    const string_array paths = list_journals(arena);
    bool is_open_elsewhere = false;
    uint64_t latest = 0;

    *survey = (struct journal_survey){0};
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        const bool is_named_for_it = ascii_starts_with(file_base_name(path), prefix);
        struct journal_survey found;

        if (is_locked(path)) {
            is_open_elsewhere |= is_named_for_it;
        } else if (!read_journal(path, arena, &found, error)) {
            if (is_named_for_it)
                return false;
        } else if (found.steps > 0 && (is_named_for_it || has_moved_here(&found, stamp)) &&
                   file_stamp_of_path(path).modified >= latest) {
            latest = file_stamp_of_path(path).modified;
            *survey = found;
            survey->has_moved = !is_named_for_it;
        }
    }
    survey->is_open_elsewhere = is_open_elsewhere;
    return !arena->failed || FAIL_MEMORY(error);
}

journal_surveys journal_survey_all(struct arena *arena)
{
    const string_array paths = list_journals(arena);
    journal_surveys all = {0};

    for (size_t i = 0; i < paths.count; i++) {
        struct journal_survey found;
        struct error ignored;

        if (!is_locked(paths.items[i]) && read_journal(paths.items[i], arena, &found, &ignored) &&
            found.steps > 0)
            ARRAY_PUSH(arena, &all, found);
    }
    return all;
}

enum slot_state { SLOT_TAKEN, SLOT_IN_USE, SLOT_FAILED };

/* A slot is free where nobody holds its lock, and it holds no edits that wait to be recovered. */
static enum slot_state take_slot(struct journal *journal, int slot, struct error *error)
{
    struct arena *arena = &journal->arena;
    const char *prefix = name_prefix(journal->model_path, arena);
    const char *name = arena_format(arena, "%s%d.journal", prefix, slot);
    enum slot_state state = SLOT_IN_USE;
    struct journal_survey found;

    journal->path = file_state_path(arena, name, true);
    if (!journal->path || arena->failed) {
        error_format(error, 0, "%s",
                     arena->failed ? "out of memory"
                                   : "neither HOME nor an absolute XDG_STATE_HOME is set");
        return SLOT_FAILED;
    }
    journal->descriptor =
        open(journal->path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (journal->descriptor >= 0 && flock(journal->descriptor, LOCK_EX | LOCK_NB) == 0) {
        if (file_stamp_of_descriptor(journal->descriptor).size == 0 ||
            (read_journal(journal->path, arena, &found, error) && found.steps == 0))
            return SLOT_TAKEN;
    } else if (errno != EWOULDBLOCK) {
        error_format(error, 0, "%s: %s", journal->path, strerror(errno));
        state = SLOT_FAILED;
    }
    if (journal->descriptor >= 0)
        (void)close(journal->descriptor);
    return state;
}

struct journal *journal_start(const char *model_path, struct error *error)
{
    struct journal *journal = calloc(1, sizeof *journal);

    if (!journal) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    journal->model_path = real_path(model_path, &journal->arena);
    enum slot_state state = SLOT_IN_USE;
    for (int slot = 1; state == SLOT_IN_USE && slot <= MOST_JOURNALS; slot++)
        state = take_slot(journal, slot, error);
    if (state == SLOT_TAKEN)
        return journal;
    if (state == SLOT_IN_USE)
        error_format(error, 0, "this model has %d journals already; 'recover' them", MOST_JOURNALS);
    arena_free(&journal->arena);
    free(journal);
    return NULL;
}

static bool is_same_step(const struct edit_step *a, const struct edit_step *b)
{
    return a->title == b->title && a->is_reversed == b->is_reversed;
}

static void add_step(struct buffer *text, const struct editor *editor, const struct edit_step *step)
{
    string_array lines = {0};

    edit_add_lines(editor, step, text->arena, &lines);
    buffer_add_text(text, "step\n");
    for (size_t i = 0; i < lines.count; i++)
        buffer_format(text, "  %s\n", lines.items[i]);
    buffer_add_text(text, "end\n");
}

bool journal_follow(struct journal *journal, const struct editor *editor, struct file_stamp stamp,
                    struct error *error)
{
    struct arena scratch = {0};
    struct buffer text = {.arena = &scratch};
    const bool starts_anew = !journal->is_sound || !file_stamp_equal(stamp, journal->stamp);

    if (starts_anew) {
        journal->written.count = 0;
        journal->stamp = stamp;
        buffer_format(&text, "%s# %s\nmodel %" PRIu64 " %" PRIu64 "\n",
                      heading_text(&scratch, sort, FORMAT_VERSION),
                      text_printable(&scratch, journal->model_path), stamp.size, stamp.modified);
    }
    for (size_t *count = &journal->written.count;
         *count > editor->unsaved.count ||
         (*count > 0 &&
          !is_same_step(&journal->written.items[*count - 1], &editor->unsaved.items[*count - 1]));
         --*count)
        buffer_add_text(&text, "undo\n");
    for (size_t i = journal->written.count; i < editor->unsaved.count; i++) {
        add_step(&text, editor, &editor->unsaved.items[i]);
        ARRAY_PUSH(&journal->arena, &journal->written, editor->unsaved.items[i]);
    }

    errno = ENOMEM;
    journal->is_sound =
        !arena_take_failure(&journal->arena) && !scratch.failed &&
        (!starts_anew || ftruncate(journal->descriptor, 0) == 0) &&
        file_write_all(journal->descriptor, text.bytes, text.length) &&
        (text.length == 0 || editor->unsaved.count == 0 || file_sync(journal->descriptor));
    if (!journal->is_sound)
        error_format(error, 0, "%s: %s", journal->path, strerror(errno));
    arena_free(&scratch);
    return journal->is_sound;
}

void journal_restart(struct journal *journal)
{
    journal->is_sound = false;
}

void journal_end(struct journal *journal, bool keep)
{
    if (!journal)
        return;
    if (!keep || journal->written.count == 0)
        (void)unlink(journal->path);
    (void)close(journal->descriptor);
    arena_free(&journal->arena);
    free(journal);
}
