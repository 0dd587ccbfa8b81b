/* The command that writes the names and properties of elements. */
#include "command/handlers.h"

#include "base/ascii.h"
#include "base/text.h"
#include "command/settings.h"
#include "command/targets.h"
#include "command/template.h"
#include "edit/element.h"
#include "query/choose.h"
#include "query/sort.h"

static bool refuse_column(struct command_call *call, const char *column)
{
    const string_array names = {(const char **)edit_column_names, COUNT_OF(edit_column_names), 0};
    const char *nearest = text_nearest(column, &names);

    return FAIL(call->error,
                "'%s' cannot be set%s%s%s; it takes %s, and a property as SET.NAME. A filter comes "
                "after the word 'on'",
                column, nearest ? " (did you mean " : "", text_or(nearest, ""), nearest ? "?)" : "",
                buffer_join(call->arena, &names, ", "));
}

static bool check_settings(struct command_call *call, size_t count)
{
    struct map columns = {0};

    for (size_t i = 0; i < count; i++) {
        const char *word = call->arguments.items[i];
        const char *column = arena_copy(call->arena, word, strcspn(word, "="));

        if (!strchr(word, '='))
            return FAIL(call->error,
                        "'%s' is not COLUMN=VALUE; put a value with spaces in quotes, and the word "
                        "'on' before the elements",
                        word);
        if (edit_column_named(column) == EDIT_COLUMN_FIXED)
            return refuse_column(call, column);
        if (!map_add(call->arena, &columns, map_hash_text(text_fold(call->arena, column))))
            return FAIL(call->error, "%s is given twice; a filter comes after the word 'on'",
                        column);
    }
    return (count > 0 && count + 1 != call->arguments.count) ||
           FAIL(call->error, "usage: %s %s", call->command->name, call->command->usage);
}

/* With no words, the selection. An element named twice, as by two of its ports, counts once. */
static bool find_elements(struct command_call *call, const string_array *words, query_rows *rows)
{
    struct map seen = {0};

    if (command_means_filter(call, words))
        return command_select(call, words, QUERY_ELEMENTS, rows);
    for (size_t i = 0; i < words->count || i == 0; i++) {
        const struct net_node *element =
            command_element(call, words->count > 0 ? words->items[i] : NULL);

        if (!element)
            return words->count == 0 &&
                   FAIL(call->error, "say which elements: 'on REF' or 'on FILTER'");
        if (map_add(call->arena, &seen, element->index))
            ARRAY_PUSH(call->arena, rows, (struct query_row){.node = element});
    }
    return true;
}

static bool sort_elements(struct command_call *call, const struct query_view *view,
                          query_rows *rows)
{
    const string_array names = command_values(call, "sort");
    query_columns keys = {0};

    return names.count == 0 ||
           (query_columns_parse(view, QUERY_ELEMENTS, buffer_join(call->arena, &names, ","),
                                call->arena, &keys, call->error) &&
            (query_sort(view, rows, &keys, call->arena) || FAIL_INTERRUPTED(call->error)));
}

/* All values are worked out before any is written, so {name} is always the old name. */
static bool run_element_set(struct command_call *call)
{
    const int on = ascii_find("on", call->arguments.items, call->arguments.count);
    const size_t settings = on >= 0 ? (size_t)on : call->arguments.count;
    const string_array words = command_rest(call, settings + (on >= 0));
    const struct query_view view = {.net = call->net};
    query_rows rows = {0};

    if (!check_settings(call, settings) || !find_elements(call, &words, &rows) ||
        !sort_elements(call, &view, &rows))
        return false;
    struct edit *edits = ARENA_NEW(call->arena, struct edit, settings * rows.count + 1);
    for (size_t i = 0; edits && i < settings; i++) {
        if (!command_fill_template(call, &view, call->arguments.items[i], &rows,
                                   &edits[i * rows.count]))
            return false;
    }
    return command_apply_settings(call, edits, settings * rows.count, &(size_t){0});
}

const struct command command_element_set = {
    .name = "element set",
    .usage = "COLUMN=VALUE... [on REF|FILTER] [sort=COLUMN,...] [--text]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS | COMMAND_COUNTS_ROWS,
    .run = run_element_set,
    .summary = "name, number and describe elements, and write their properties",
    .details =
        "COLUMN is name, description, predefined_type, flow_rate, power, or a property as "
        "SET.NAME. In VALUE, {COLUMN} is that column's text, {n} counts from 1 in the order of "
        "sort=, {n:3} has three digits, and {{ is a brace. An empty VALUE removes it. A property "
        "keeps its type; a new one has the standard's, else that of its unit, else is a label. "
        "--text makes a label of what only looks like an amount, such as the flat 12A. A set that "
        "others share is copied first. Without 'on' it sets the selection.",
};
