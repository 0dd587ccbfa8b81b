#include "command/select.h"

#include "base/ascii.h"
#include "base/interrupt.h"
#include "base/text.h"
#include "base/words.h"
#include "command/parse.h"
#include "measure/levels.h"
#include "query/choose.h"
#include "query/criteria.h"
#include "report/offers.h"

void command_offer_readings(struct command_call *call, const query_columns *columns,
                            const query_rows *rows)
{
    for (size_t i = 0; i < columns->count; i++) {
        const char *offer =
            report_offer_for_column(call->net, &columns->items[i], rows, call->arena);

        if (offer)
            report_note(call->report, "%s", offer);
    }
}

static void pass_on_notes(struct command_call *call, const struct query_view *view)
{
    for (size_t i = 0; i < view->notes.count; i++)
        report_note(call->report, "%s", view->notes.items[i]);
    command_offer_readings(call, &view->compared, NULL);
}

/* A mistyped option, such as colums=, arrives as a term. Where one did, the error says so. */
static void blame_option(struct command_call *call, const string_array *words,
                         enum query_table table, const struct query_view *view)
{
    const command_terms usage = command_terms_of(call->command, call->arena);
    const enum query_table tables[] = {table, QUERY_ELEMENTS, QUERY_PORTS};
    string_array keys = {0};
    struct error ignored;

    for (size_t i = 0; i < usage.count; i++) {
        if (strchr(usage.items[i].text, '='))
            ARRAY_PUSH(call->arena, &keys, query_term_of(usage.items[i].text, call->arena).column);
    }
    for (size_t i = 0; words && i < words->count && !interrupt_pending(); i++) {
        const char *name = query_term_of(words->items[i], call->arena).column;
        const char *meant =
            *name && !query_criterion_named(name) ? text_nearest(name, &keys) : NULL;

        if (meant && !query_column_find(view, tables, COUNT_OF(tables), name, call->arena,
                                        &(struct query_column){0}, &ignored))
            error_format(call->error, 0, "%s; or did you mean the option %s=?", ignored.message,
                         meant);
    }
}

static bool make_view(struct command_call *call, const string_array *words, enum query_table table,
                      struct query_view *view)
{
    if (session_view(call->session, words, table, call->arena, view, call->error))
        return true;
    blame_option(call, words, table, view);
    return false;
}

bool command_view(struct command_call *call, const string_array *words, enum query_table table,
                  struct query_view *view)
{
    if (!make_view(call, words, table, view))
        return false;
    pass_on_notes(call, view);
    return true;
}

bool command_plan_storeys(struct command_call *call, step_id_array *storeys)
{
    const char *value = command_value(call, "storey");
    string_array notes = {0};
    const struct query_test test = {.net = call->net,
                                    .term = &(struct query_term){.column = "storey"},
                                    .arena = call->arena,
                                    .notes = &notes,
                                    .error = call->error};
    net_nodes named = {0};

    if (!value)
        return true;
    if (!query_find_storeys(&test, value, &named))
        return false;
    const string_array parts =
        named.count == 0 ? words_split_at(call->arena, value, ',') : (string_array){0};
    for (size_t i = 0; i < parts.count; i++) {
        if (!query_find_storeys(&test, parts.items[i], &named))
            return false;
    }
    const measure_levels levels = measure_levels_of(call->net, call->arena);
    for (size_t i = 0; i < named.count; i++) {
        const struct measure_level *level = measure_level_of(&levels, named.items[i]);

        if (!level || level->storey == named.items[i])
            ARRAY_PUSH(call->arena, storeys, (level ? level->shared : named.items[i])->record.id);
    }
    return storeys->count > 0 ||
           FAIL(call->error, "there is no storey '%s'; 'takeoff by=storey' lists the storeys",
                value);
}

bool command_rows(struct command_call *call, const string_array *words, enum query_table table,
                  struct query_view *view, query_rows *rows)
{
    if (!make_view(call, words, table, view) ||
        !query_rows_matching(view, table, call->arena, rows, call->error))
        return false;
    pass_on_notes(call, view);
    return true;
}

bool command_select(struct command_call *call, const string_array *words, enum query_table table,
                    query_rows *rows)
{
    const bool is_narrowed = session_is_narrowed(call->session);
    struct query_view view;

    if (!command_rows(call, words, table, &view, rows))
        return false;
    if (rows->count > 0 && is_narrowed)
        report_note(call->report, "only as far as the filter in force lets through");
    return rows->count > 0 ||
           FAIL(call->error, "no %s match '%s'%s%s%s", query_table_names[table],
                buffer_join(call->arena, words, " "),
                is_narrowed ? " within the filter in force" : "", view.notes.count > 0 ? ": " : "",
                buffer_join(call->arena, &view.notes, "; "));
}
