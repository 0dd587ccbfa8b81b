#include "session/view.h"

#include "query/parse.h"

bool session_view_for(struct session *session, const string_array *terms, enum query_table table,
                      struct arena *arena, struct query_view *view, struct error *error)
{
    struct document *document = session->document;
    const struct session_place *place = &session->place;

    *view = (struct query_view){
        .net = &document->net,
        .issues = document_issues(document),
        .filter = {.within = place->walk_title ? &place->walk : NULL,
                   .selection = place->selection},
    };
    if (!view->issues)
        return FAIL_MEMORY(error);
    return query_terms_parse(&place->filter, QUERY_ELEMENTS, arena, &view->filter.terms, error) &&
           (!terms || query_terms_parse(terms, table, arena, &view->filter.terms, error)) &&
           query_view_apply(view, arena, error);
}
