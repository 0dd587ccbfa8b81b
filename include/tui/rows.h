/* Which rows each pane has, and keeping the cursors and the selection in step. */
#ifndef IFCPORTS_TUI_ROWS_H
#define IFCPORTS_TUI_ROWS_H

#include "tui/state.h"

extern const char *const tui_order_names[TUI_ORDER_COUNT];

/* Makes again whatever an edit, a filter or a new selection has outdated. */
void tui_update(struct tui_browser *browser);

/* The element that a node is shown with; for an orphan port, itself. */
static inline step_id tui_home_of(const struct net_node *node)
{
    return node->element ? node->element->record.id : node->record.id;
}

/* NULL in an empty pane. */
const struct tui_row *tui_row_at_cursor(const struct tui_browser *browser, enum tui_pane_id pane);

/* The record that a row stands for; for an issue, its first subject. 0 for a heading. */
step_id tui_record_of(const struct tui_row *row);

/* Selects what is under the cursor of the pane that has the focus. */
void tui_select_cursor(struct tui_browser *browser);

/* Selects a record, and puts every cursor on it but that of `except`. */
void tui_select(struct tui_browser *browser, step_id id, enum tui_pane_id except);

void tui_fold(struct tui_browser *browser, enum tui_pane_id pane, const struct tui_group *group,
              bool is_folded);

/* For rows.c: fills the Elements or the Issues pane, sorted and grouped. */
void tui_list_elements(const struct tui_browser *browser, struct tui_pane *pane);
void tui_list_issues(const struct tui_browser *browser, struct tui_pane *pane);

#endif
