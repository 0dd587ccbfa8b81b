/* Turns a typed edit to another record. In a command line "." stands for the selection. */
#ifndef IFCPORTS_TUI_SUBJECT_H
#define IFCPORTS_TUI_SUBJECT_H

#include "tui/state.h"

/* The line with the record `id` for each "."; NULL where it has none. */
const char *tui_with_subject(const char *line, const char *subject, struct arena *arena);

/*
 * For a command that takes all its rows at once (COMMAND_COUNTS_ROWS): the line with `rows` after
 * "on". NULL for any other, and where the line names something other than the selection.
 */
const char *tui_on_rows(const char *line, const char *rows, struct arena *arena);

/*
 * The line with "." for what it acts on: "flip Pump" gives "flip .". NULL where that is not clear,
 * as in "connect A B" or "orient".
 */
const char *tui_for_selection(const char *line, struct arena *arena);

#endif
