/* Which columns a list shows, and sorting its rows by one of them. */
#ifndef IFCPORTS_TUI_COLUMNS_H
#define IFCPORTS_TUI_COLUMNS_H

#include "tui/pane.h"

/* NULL for a column that the pane has no form of its own for. */
const struct tui_column *tui_form_of(const struct tui_pane_type *type, const char *name);

/*
 * Finds one of the pane's own, a column of its table, or a property. The error names the nearest.
 */
bool tui_find_column(const struct query_view *view, const struct tui_pane_type *type,
                     const char *name, struct arena *arena, struct query_column *column,
                     struct error *error);

/* The names of the columns in force, with commas between them. */
const char *tui_column_names(const struct tui_pane *pane);

/* Brings `pane->columns` up to date. One that this model lacks is left out. */
void tui_prepare_columns(const struct query_view *view, struct tui_pane *pane);

/* Sorts in place as the user has chosen, if they have. */
void tui_sort_items(const struct query_view *view, const struct tui_pane *pane,
                    const query_rows *items);

#endif
