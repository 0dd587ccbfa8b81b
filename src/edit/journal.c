/*
 * The format is lines of text, only ever appended until the model is saved:
 *
 *   # ifcports journal format 1
 *   # /path/of/the/model.ifc
 *   model SIZE MODIFIED      the file that the steps apply to
 *   step                     an undo step: its commands, each after two spaces, up to
 *   end                      this line. Without it the step is torn, and is dropped.
 *   undo                     takes back the last step
 *   saved SIZE MODIFIED INODE  if the model is now this file, it has all the steps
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

/* The journals of a large building must leave enough file descriptors to save it with. */
enum { SPARE_DESCRIPTORS = 24 };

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

/* Reads the line if it begins with `word`. */
static void read_stamp(const char *line, const char *word, struct file_stamp *stamp)
{
    uint64_t *const numbers[] = {&stamp->size, &stamp->modified, &stamp->inode};
    const char *rest = strncmp(line, word, strlen(word)) == 0 ? line + strlen(word) : NULL;

    for (size_t i = 0; i < COUNT_OF(numbers) && rest && *rest == ' '; i++)
        rest = number_read_whole(rest + 1, numbers[i]);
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

        read_stamp(line, "model", &survey->stamp);
        read_stamp(line, "saved", &survey->saved);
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

/* Whether its session was cut off just after it had saved the model. */
static bool is_spent(const struct journal_survey *found)
{
    if (!found->model_path || found->saved.size == 0)
        return false;
    const struct file_stamp now = file_stamp_of_path(found->model_path);
    return now.size == found->saved.size && now.modified == found->saved.modified &&
           now.inode == found->saved.inode;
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

/* A journal as it lies in the folder. */
struct listed {
    struct journal_survey found; /* `is_open_elsewhere` if it is locked */
    uint64_t modified;
    const char *failure; /* why it cannot be read, or NULL */
};

typedef ARRAY(struct listed) listed_journals;

/* Deletes those that are spent, which would seem to hold edits once their model changed again. */
static listed_journals read_all(struct arena *arena)
{
    const string_array paths = list_journals(arena);
    listed_journals all = {0};

    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i];
        struct listed listed = {.found = {.path = path, .is_open_elsewhere = is_locked(path)},
                                .modified = file_stamp_of_path(path).modified};
        struct error error;

        if (!listed.found.is_open_elsewhere && !read_journal(path, arena, &listed.found, &error))
            listed.failure = arena_string(arena, error.message);
        if (!listed.failure && is_spent(&listed.found))
            (void)unlink(path);
        else
            ARRAY_PUSH(arena, &all, listed);
    }
    return all;
}

static bool survey_model(const listed_journals *all, const char *model_path, struct arena *arena,
                         struct journal_survey *survey, struct error *error)
{
    const char *prefix = name_prefix(real_path(model_path, arena), arena);
    const struct file_stamp stamp = file_stamp_of_path(model_path);
    bool is_open_elsewhere = false;
    uint64_t latest = 0;

    for (size_t i = 0; i < all->count; i++) {
        const struct listed *listed = &all->items[i];
        const struct journal_survey *found = &listed->found;
        const bool is_named_for_it = ascii_starts_with(file_base_name(found->path), prefix);

        if (listed->failure && is_named_for_it)
            return FAIL(error, "%s", listed->failure);
        is_open_elsewhere |= found->is_open_elsewhere && is_named_for_it;
        if (found->steps > 0 && (is_named_for_it || has_moved_here(found, stamp)) &&
            listed->modified >= latest) {
            latest = listed->modified;
            *survey = *found;
            survey->has_moved = !is_named_for_it;
        }
    }
    survey->is_open_elsewhere = is_open_elsewhere;
    return true;
}

bool journal_survey(const string_array *model_paths, struct arena *arena,
                    struct journal_survey *surveys, struct error *error)
{
    const listed_journals all = read_all(arena);

    for (size_t i = 0; i < model_paths->count && !arena->failed; i++) {
        surveys[i] = (struct journal_survey){0};
        if (model_paths->items[i] &&
            !survey_model(&all, model_paths->items[i], arena, &surveys[i], error))
            return false;
    }
    return !arena->failed || FAIL_MEMORY(error);
}

journal_surveys journal_survey_all(struct arena *arena)
{
    const listed_journals all = read_all(arena);
    journal_surveys waiting = {0};

    for (size_t i = 0; i < all.count; i++) {
        if (all.items[i].found.steps > 0)
            ARRAY_PUSH(arena, &waiting, all.items[i].found);
    }
    return waiting;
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
    if (state == SLOT_TAKEN && journal->descriptor + SPARE_DESCRIPTORS > sysconf(_SC_OPEN_MAX)) {
        journal_end(journal, false);
        error_format(error, 0, "too many files are open; 'ulimit -n' raises the limit");
        return NULL;
    }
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

bool journal_follow(struct journal *journal, const struct editor *editor, size_t file,
                    struct file_stamp stamp, struct error *error)
{
    struct arena scratch = {0};
    struct buffer text = {.arena = &scratch};
    const bool starts_anew = !journal->is_sound || !file_stamp_equal(stamp, journal->stamp);
    edit_steps unsaved = {0};

    for (size_t i = 0; i < editor->unsaved.count; i++) {
        if (editor->unsaved.items[i].file == file)
            ARRAY_PUSH(&scratch, &unsaved, editor->unsaved.items[i]);
    }
    if (starts_anew) {
        journal->written.count = 0;
        journal->stamp = stamp;
        buffer_format(&text, "%s# %s\nmodel %" PRIu64 " %" PRIu64 "\n",
                      heading_text(&scratch, sort, FORMAT_VERSION),
                      text_printable(&scratch, journal->model_path), stamp.size, stamp.modified);
    }
    for (size_t *count = &journal->written.count;
         *count > unsaved.count || (*count > 0 && !is_same_step(&journal->written.items[*count - 1],
                                                                &unsaved.items[*count - 1]));
         --*count)
        buffer_add_text(&text, "undo\n");
    for (size_t i = journal->written.count; i < unsaved.count; i++) {
        add_step(&text, editor, &unsaved.items[i]);
        ARRAY_PUSH(&journal->arena, &journal->written, unsaved.items[i]);
    }

    errno = ENOMEM;
    journal->is_sound = !arena_take_failure(&journal->arena) && !scratch.failed &&
                        (!starts_anew || ftruncate(journal->descriptor, 0) == 0) &&
                        file_write_all(journal->descriptor, text.bytes, text.length) &&
                        (text.length == 0 || unsaved.count == 0 || file_sync(journal->descriptor));
    if (!journal->is_sound)
        error_format(error, 0, "%s: %s", journal->path, strerror(errno));
    arena_free(&scratch);
    return journal->is_sound;
}

void journal_expect(struct journal *journal, struct file_stamp saved)
{
    const char *line = arena_format(&journal->arena, "saved %" PRIu64 " %" PRIu64 " %" PRIu64 "\n",
                                    saved.size, saved.modified, saved.inode);

    journal->is_sound = journal->is_sound && !arena_take_failure(&journal->arena) &&
                        file_write_all(journal->descriptor, line, strlen(line));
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
