#include "session/companions.h"

#include "base/buffer.h"
#include "base/path.h"
#include "net/load.h"
#include "net/project.h"

static bool load(struct measure_companion *companion, const struct net *net,
                 const struct step_load_options *options, struct arena *arena, struct error *error)
{
    if (strcmp(companion->name, "-") == 0)
        return FAIL(error, "a companion must be a file, not standard input");
    for (size_t i = 0; i < net->file_count; i++) {
        const struct file_stamp own = net->files[i].model->file->source.stamp;

        if (own.size > 0 && file_stamp_equal(file_stamp_of_path(companion->name), own))
            return FAIL(error, "this is the model itself; --with takes another trade's model");
    }
    if (!ifc_model_init(&companion->model, step_open(companion->name, options, error), error))
        return false;
    if (!net_load(&companion->net, &companion->model, 1))
        return FAIL_MEMORY(error);
    if (!net_need_unit(&companion->net, error))
        return false;
    measure_companion_align(companion, net, arena);
    return !arena->failed || FAIL_MEMORY(error);
}

bool companions_add(struct measure_companion **list, const char *path, const struct net *net,
                    struct step_load_options options, struct arena *arena, struct error *error)
{
    struct measure_companion *companion = ARENA_NEW(arena, struct measure_companion, 1);
    const char *name = arena_string(arena, path);

    if (!companion || arena->failed)
        return FAIL_MEMORY(error);
    companion->name = name;
    while (*list)
        list = &(*list)->next;
    *list = companion;
    options.vocabulary = &ifc_vocabulary;
    if (load(companion, net, &options, arena, error))
        return true;
    error_name_file(error, path);
    return false;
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
