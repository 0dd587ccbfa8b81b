#include "command/targets.h"

#include "base/ascii.h"
#include "query/columns.h"

string_array command_rest(const struct command_call *call, size_t first)
{
    return (string_array){call->arguments.items + first, call->arguments.count - first, 0};
}

bool command_looks_like_term(const char *word)
{
    return strpbrk(word, "<=>") && !ascii_starts_with(word, "tag=");
}

/* Such a term is taken for a filter at once, since a search by name must first read every name. */
static bool starts_with_column(const char *term, struct arena *arena)
{
    return query_column_named(QUERY_ELEMENTS, arena_copy(arena, term, strcspn(term, "!<=>"))) !=
           NULL;
}

bool command_means_filter(struct command_call *call, const string_array *words)
{
    struct error ignored;
    step_id id = 0;

    for (size_t i = 0; i < words->count; i++) {
        if (command_looks_like_term(words->items[i]) &&
            (starts_with_column(words->items[i], call->arena) ||
             !net_resolve(call->net, words->items[i], 0, call->arena, &id, &ignored)))
            return true;
    }
    return false;
}

bool command_targets(struct command_call *call, const string_array *words, enum query_table table,
                     step_id_array *ids)
{
    query_rows rows;

    if (command_means_filter(call, words)) {
        if (!command_select(call, words, table, &rows))
            return false;
        for (size_t i = 0; i < rows.count; i++)
            ARRAY_PUSH(call->arena, ids, rows.items[i].node->record.id);
        return true;
    }
    for (size_t i = 0; i < words->count; i++) {
        const step_id id = command_record(call, words->items[i]);

        if (!id)
            return false;
        ARRAY_PUSH(call->arena, ids, id);
    }
    return true;
}
