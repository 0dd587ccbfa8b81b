/* The VALUE of `element set`, in which {COLUMN} stands for a cell and {n} for a counter. */
#ifndef IFCPORTS_COMMAND_TEMPLATE_H
#define IFCPORTS_COMMAND_TEMPLATE_H

#include "command/call.h"
#include "query/filter.h"

/* Makes an edit for each row, in `edits`, from the word COLUMN=VALUE. It only reads the model. */
bool command_fill_template(struct command_call *call, const struct query_view *view,
                           const char *word, const query_rows *rows, struct edit *edits);

/* Reads COLUMN=VALUE into the edit. False where it is none, or the value has a placeholder. */
bool command_read_setting(const char *word, struct arena *arena, struct edit *edit);

#endif
