/* What the panes that list rows share: groups that fold, and drawing the rows in view. */
#ifndef IFCPORTS_TUI_LIST_H
#define IFCPORTS_TUI_LIST_H

#include "tui/pane.h"

/* Adds rows to a pane, each connection with its source first. */
void tui_add_items(struct tui_pane *pane, const query_rows *items);

/* Adds a group's heading, and its items unless it is folded. */
void tui_add_group(const struct tui_browser *browser, struct tui_pane *pane,
                   struct tui_group group);

void tui_fold(struct tui_browser *browser, enum tui_pane_id pane, const struct tui_group *group,
              bool is_folded);

/* Its name, or "all": the subtitle of a pane that follows the selected element. */
const char *tui_element_subtitle(struct tui_browser *browser);

/* The part of a list's box that its rows take: all within the frame but the headers. */
struct tui_box tui_rows_box(const struct tui_pane *pane);

void tui_draw_list(struct tui_browser *browser, enum tui_pane_id id, struct tui_box inside);

#endif
