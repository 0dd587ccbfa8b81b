#include "session/journals.h"

#include <unistd.h>

bool journals_start(struct journals *journals, const struct document *document, size_t file,
                    struct error *error)
{
    const char *path = document->files[file].path;

    while (journals->files.count <= file && !journals->arena.failed)
        ARRAY_PUSH(&journals->arena, &journals->files, (struct journals_file){0});
    if (arena_take_failure(&journals->arena))
        return FAIL(error, "edits may not survive a crash, so save soon: out of memory");
    struct journals_file *kept = &journals->files.items[file];
    const bool is_new_path = path && (!kept->path || strcmp(kept->path, path) != 0);

    if (!path || (kept->journal && !is_new_path))
        return true;
    if (is_new_path)
        kept->path = arena_string(&journals->arena, path);
    journal_end(kept->journal, false);
    kept->journal = journal_start(path, error);
    return kept->journal || !is_new_path ||
           FAIL(error, "edits will not survive a crash, for there is no journal: %s",
                error->message);
}

struct journal *journals_of(const struct journals *journals, size_t file)
{
    return file < journals->files.count ? journals->files.items[file].journal : NULL;
}

bool journals_hold_edits(const struct journals *journals, const struct document *document)
{
    const edit_steps *unsaved = &document->editor.unsaved;

    for (size_t i = 0; i < unsaved->count; i++) {
        if (!journals_of(journals, unsaved->items[i].file))
            return false;
    }
    return unsaved->count > 0;
}

bool journals_follow(struct journals *journals, const struct document *document,
                     struct error *error)
{
    const struct editor *editor = &document->editor;
    bool is_sound = true;

    for (size_t i = 0; i < journals->files.count; i++) {
        struct journal *journal = journals_of(journals, i);

        is_sound &= !journal || journal_follow(journal, editor, i, document->files[i].stamp, error);
    }
    if (!is_sound)
        return FAIL(error, "edits may not survive a crash, so save soon: %s", error->message);
    while (journals->recovered.count > 0 &&
           (!editor_is_modified(editor) || journals_hold_edits(journals, document)))
        (void)unlink(journals->recovered.items[--journals->recovered.count]);
    return true;
}

void journals_restart(struct journals *journals, size_t file_count)
{
    while (journals->files.count > file_count)
        journal_end(journals->files.items[--journals->files.count].journal, false);
    for (size_t i = 0; i < journals->files.count; i++) {
        if (journals_of(journals, i))
            journal_restart(journals_of(journals, i));
    }
}

void journals_end(struct journals *journals, bool keep)
{
    for (size_t i = 0; i < journals->files.count; i++)
        journal_end(journals_of(journals, i), keep);
    arena_free(&journals->arena);
    *journals = (struct journals){0};
}

const struct journal_survey *journals_survey(const struct document *document, struct arena *arena,
                                             struct error *error)
{
    const string_array paths = document_paths(document, arena);
    struct journal_survey *surveys = ARENA_NEW(arena, struct journal_survey, paths.count);

    return journal_survey(&paths, arena, surveys, error) ? surveys : NULL;
}
