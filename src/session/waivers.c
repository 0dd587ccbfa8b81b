#include "session/waivers.h"

#include "base/path.h"

#include <unistd.h>

/* Waivers belong to the model, so they stand beside it and not beside a symbolic link to it. */
const char *session_waivers_path(const char *model_path, struct arena *arena)
{
    char target[PATH_MAX];

    return arena_format(arena, "%s.waivers",
                        path_follow_links(target, model_path) ? target : model_path);
}

bool session_read_waivers(const char *path, struct arena *arena,
                          const struct check_waiver **waivers, struct error *error)
{
    const char *text = NULL;

    *waivers = NULL;
    if (!file_exists(path) || (file_read_text(arena, path, &text, error) &&
                               check_waivers_parse(text, arena, waivers, error)))
        return true;
    error_name_file(error, path);
    return false;
}

static bool load_file(struct document_file *file, struct arena *arena,
                      const struct check_waiver **waivers, struct error *error)
{
    const char *path = session_waivers_path(file->path, arena);
    const char *by_link = arena_format(arena, "%s.waivers", file->path);
    const struct check_waiver *more = NULL;

    file->waivers_stamp = file_stamp_of_path(path);
    if (!session_read_waivers(path, arena, waivers, error))
        return false;

    /* Release 1.0 put them beside the link. They count, and move when waivers are next saved. */
    if (!file_exists(by_link) || file_is_same(by_link, path))
        return true;
    file->link_waivers_stamp = file_stamp_of_path(by_link);
    if (!session_read_waivers(by_link, arena, &more, error))
        return false;
    *waivers = check_waivers_merged(more, NULL, *waivers, arena);
    return true;
}

bool session_load_waivers(struct document *document, struct error *error)
{
    struct editor *editor = &document->editor;

    for (size_t i = 0; i < document->file_count; i++) {
        const struct check_waiver *own = NULL;

        if (document->files[i].path &&
            !load_file(&document->files[i], &document->arena, &own, error))
            return false;
        editor->waivers = check_waivers_joined(editor->waivers, own, i, &document->arena);
    }
    for (size_t i = 0; i < document->file_count; i++)
        document->files[i].saved_waivers = editor->waivers;
    return true;
}

bool session_has_new_waivers(const struct document *document, size_t file, struct arena *arena)
{
    const struct check_waiver *saved = document->files[file].saved_waivers;
    const struct check_waiver *now = document_waivers(document);

    return now != saved &&
           strcmp(check_waivers_text(check_waivers_of(now, file, arena), arena),
                  check_waivers_text(check_waivers_of(saved, file, arena), arena)) != 0;
}

void session_remove_link_waivers(const struct document_file *file, struct arena *arena)
{
    const char *path = arena_format(arena, "%s.waivers", file->path);

    if (file->link_waivers_stamp.size > 0 &&
        file_stamp_equal(file_stamp_of_path(path), file->link_waivers_stamp))
        (void)unlink(path);
}
