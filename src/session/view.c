#include "session/view.h"

bool session_view_for(struct session *session, const string_array *terms, enum report_table table,
                      struct arena *arena, struct report_view *view, struct error *error)
{
    struct report_filter filter = {.within =
                                       session->place.walk_title ? &session->place.walk : NULL};

    (void)table;
    if (!report_filter_add(&filter, &session->place.filter, arena, error) ||
        (terms && !report_filter_add(&filter, terms, arena, error)))
        return false;
    const struct check_result *issues = document_issues(session->document);
    if (issues)
        *view = report_view_of(&session->document->net, issues, &filter, arena);
    return (issues && !arena->failed) || FAIL_MEMORY(error);
}
