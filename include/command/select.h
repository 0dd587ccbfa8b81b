/* For commands that take a FILTER. Its terms add to the filter in force. */
#ifndef IFCPORTS_COMMAND_SELECT_H
#define IFCPORTS_COMMAND_SELECT_H

#include "command/call.h"
#include "query/rows.h"

/* Columns are looked for in `table` first. The filter's notes go to the call's report. */
bool command_view(struct command_call *call, const string_array *words, enum query_table table,
                  struct query_view *view);

/* The same, and the rows of that table. */
bool command_rows(struct command_call *call, const string_array *words, enum query_table table,
                  struct query_view *view, query_rows *rows);

/* The rows for an edit to work on. It fails, with the reason, where there are none. */
bool command_select(struct command_call *call, const string_array *words, enum query_table table,
                    query_rows *rows);

/*
 * The storeys of the plan that the option storey= names; none where it is not given. It is no
 * filter, since a plan shows what lies on a storey, and not what the file says is on it.
 */
bool command_plan_storeys(struct command_call *call, step_id_array *storeys);

/* Notes the `read` lines that would fill gaps in these columns. `rows` may be NULL for all. */
void command_offer_readings(struct command_call *call, const query_columns *columns,
                            const query_rows *rows);

#endif
