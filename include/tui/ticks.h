/* Ticked rows, which the next edit acts on together. To the user they are "tagged". */
#ifndef IFCPORTS_TUI_TICKS_H
#define IFCPORTS_TUI_TICKS_H

#include "tui/state.h"

/* What an edit acts on. */
struct tui_target {
    step_id id;
    const struct check_issue *issue; /* where it is one; good until the model changes */
};

typedef ARRAY(struct tui_target) tui_targets;

bool tui_is_ticked(const struct tui_browser *browser, enum tui_pane_id pane,
                   const struct query_row *item);

/* Ticks the items, or unticks them if all are ticked. Ticks in another pane are dropped. */
void tui_toggle_ticks(struct tui_browser *browser, enum tui_pane_id pane, const query_rows *items);

void tui_clear_ticks(struct tui_ticks *ticks);

/* Those that are ticked and still exist. */
tui_targets tui_ticked(const struct tui_browser *browser, struct arena *arena);

#endif
