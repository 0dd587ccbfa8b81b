#include "session/companions.h"

#include "base/buffer.h"
#include "base/path.h"
#include "net/load.h"
#include "net/project.h"

bool companions_add(struct measure_companion **list, const char *path, struct arena *arena,
                    struct error *error)
{
    struct measure_companion *companion = ARENA_NEW(arena, struct measure_companion, 1);
    const char *name = arena_string(arena, path);

    if (strcmp(path, "-") == 0)
        return FAIL(error, "-: a companion must be a file, not standard input");
    if (!companion || arena->failed)
        return FAIL_MEMORY(error);
    companion->name = name;
    while (*list)
        list = &(*list)->next;
    *list = companion;
    return true;
}

static bool line_up(struct measure_companion *companion, const struct net *net, struct arena *arena,
                    struct error *error)
{
    for (size_t i = 0; i < net->file_count; i++) {
        const struct file_stamp own = net->files[i].model->file->source.stamp;

        if (own.size > 0 && file_stamp_equal(companion->model.file->source.stamp, own))
            return FAIL(error, "this is the model itself; --with takes another trade's model");
    }
    if (!net_load(&companion->net, &companion->model, 1))
        return FAIL_MEMORY(error);
    return net_need_unit(&companion->net, error) &&
           (measure_companion_align(companion, net, arena) || FAIL_MEMORY(error));
}

bool companions_line_up(struct measure_companion *list, const struct net *net, struct arena *arena,
                        struct error *error)
{
    for (; list; list = list->next) {
        if (!line_up(list, net, arena, error)) {
            error_name_file(error, list->name);
            return false;
        }
    }
    return true;
}

void companions_close(struct measure_companion *list)
{
    for (; list; list = list->next) {
        net_free(&list->net);
        ifc_model_close(&list->model);
    }
}

bool companions_own(const struct measure_companion *list, const char *path)
{
    while (list && !path_is_same(path, list->name))
        list = list->next;
    return list != NULL;
}

const char *companions_warning(const struct measure_companion *list, struct arena *arena)
{
    struct buffer text = {.arena = arena};

    for (; list; list = list->next) {
        if (list->warning)
            buffer_add_item(&text, " ", arena_format(arena, "Warning: %s", list->warning));
    }
    return text.length > 0 ? buffer_text(&text) : NULL;
}
