#include "command/select.h"

#include "base/ascii.h"
#include "session/view.h"

bool command_has_filter(const string_array *words)
{
    for (size_t i = 0; i < words->count; i++) {
        if (strpbrk(words->items[i], "<=>") && !ascii_starts_with(words->items[i], "tag="))
            return true;
    }
    return false;
}

static void pass_on_notes(struct command_call *call, const struct report_view *view)
{
    for (size_t i = 0; i < view->notes.count; i++)
        report_note(call->report, "%s", view->notes.items[i]);
}

bool command_view(struct command_call *call, const string_array *words, enum report_table table,
                  struct report_view *view)
{
    if (!session_view_for(call->session, words, table, call->arena, view, call->error))
        return false;
    pass_on_notes(call, view);
    return true;
}

bool command_rows(struct command_call *call, const string_array *words, enum report_table table,
                  struct report_view *view, report_rows *rows)
{
    if (!session_view_for(call->session, words, table, call->arena, view, call->error) ||
        !report_rows_matching(view, table, call->arena, rows, call->error))
        return false;
    pass_on_notes(call, view);
    return true;
}

bool command_select(struct command_call *call, const string_array *words, enum report_table table,
                    report_rows *rows)
{
    const struct session_place *place = &call->session->place;
    const bool is_narrowed = place->filter.count > 0 || place->walk_title;
    struct report_view view;

    if (!command_rows(call, words, table, &view, rows))
        return false;
    if (rows->count > 0 && is_narrowed)
        report_note(call->report, "only as far as the filter in force lets through");
    return rows->count > 0 ||
           FAIL(call->error, "no %s match '%s'%s%s%s", report_table_names[table],
                buffer_join(call->arena, words, " "),
                is_narrowed ? " within the filter in force" : "", view.notes.count > 0 ? ": " : "",
                buffer_join(call->arena, &view.notes, "; "));
}
