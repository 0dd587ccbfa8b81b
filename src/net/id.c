#include "net/id.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "net/short_stem.h"

#include <stdio.h>

struct net_id_text net_id_word(const struct net *net, step_id id)
{
    struct net_id_text word;

    (void)snprintf(word.text, sizeof word.text, "%s" STEP_ID,
                   text_or(net_model_with(net, id)->quoted_stem, ""), step_number_of(id));
    return word;
}

const char *net_id_text(const struct net *net, step_id id, struct arena *arena)
{
    return arena_format(arena, "%s" STEP_ID,
                        net->file_count > 1 ? net_model_with(net, id)->stem : "",
                        step_number_of(id));
}

const struct net_file *net_file_called(const struct net *net, const char *stem)
{
    for (const struct net_file *file = net->files; file < net->files + net->file_count; file++) {
        if (file->model->stem && ascii_equal(file->model->stem, stem))
            return file;
    }
    return net_file_with_words(net, stem);
}

/* A copy stands for its original, so two files may agree on what a number means. */
static void add_if_there(const struct net *net, const struct net_file *file, uint64_t number,
                         struct arena *arena, step_id_array *ids)
{
    const step_id id = step_id_in(file->model->file->prefix, number);
    const struct net_record *record = net_record_of(net, id);

    if (ifc_exists(file->model, id))
        ARRAY_PUSH(arena, ids, record ? record->id : id);
}

bool net_parse_id(const struct net *net, const char *text, struct arena *arena, step_id_array *ids)
{
    const char *hash = strrchr(text, '#');
    const struct net_file *named =
        hash && hash > text ? net_file_called(net, arena_copy(arena, text, (size_t)(hash - text)))
                            : NULL;
    uint64_t number = 0;

    *ids = (step_id_array){0};
    if ((hash && hash > text && !named) || !number_parse_whole(hash ? hash + 1 : text, &number))
        return false;
    for (const struct net_file *file = net->files; file < net->files + net->file_count; file++) {
        if (!named || file == named)
            add_if_there(net, file, number, arena, ids);
    }
    step_ids_tidy(ids);
    return true;
}
