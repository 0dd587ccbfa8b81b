/* The model as the user's filter and walk narrow it. */
#ifndef IFCPORTS_SESSION_VIEW_H
#define IFCPORTS_SESSION_VIEW_H

#include "session/session.h"

/* As session_view, but the columns that `terms` name are looked for in `table` first. */
bool session_view_for(struct session *session, const string_array *terms, enum query_table table,
                      struct arena *arena, struct query_view *view, struct error *error);

#endif
