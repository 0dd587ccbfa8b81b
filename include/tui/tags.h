/* Tagged rows, which the next edit acts on together. */
#ifndef IFCPORTS_TUI_TAGS_H
#define IFCPORTS_TUI_TAGS_H

#include "tui/state.h"

/* What an edit acts on. */
struct tui_target {
    step_id id;
    const struct check_issue *issue; /* where it is one; good until the model changes */
};

typedef ARRAY(struct tui_target) tui_targets;

bool tui_is_tagged(const struct tui_browser *browser, enum tui_pane_id pane,
                   const struct query_row *item);

/* Tags the items, or untags them if all are tagged. Tags in another pane are dropped. */
void tui_toggle_tags(struct tui_browser *browser, enum tui_pane_id pane, const query_rows *items);

void tui_clear_tags(struct tui_tags *tags);

/* Those that are tagged and still exist. */
tui_targets tui_tagged(const struct tui_browser *browser, struct arena *arena);

#endif
