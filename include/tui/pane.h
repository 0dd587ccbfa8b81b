/* What a kind of pane provides. Each is one file, which defines one of these tables. */
#ifndef IFCPORTS_TUI_PANE_H
#define IFCPORTS_TUI_PANE_H

#include "tui/grid.h"
#include "tui/state.h"

struct tui_pane_type {
    const char *name;
    const char *hints; /* pairs of key and meaning, with two spaces between pairs */

    /* What follows the name in the frame. */
    const char *(*subtitle)(struct tui_browser *browser);

    /* A list gives these, and list.c draws it. `adorn` changes a line that was read from the table.
     */
    const struct tui_column *columns;
    const char *if_empty;
    void (*fill)(const struct tui_browser *browser, struct tui_pane *pane);
    void (*adorn)(struct tui_browser *browser, struct report_reader *reader, struct tui_line *line);

    /* A diagram gives these. A click is counted from the corner of `box`. */
    void (*draw)(struct tui_browser *browser, struct tui_box box);
    void (*move)(struct tui_browser *browser, long rows);
    void (*click)(struct tui_browser *browser, int x, int y);

    /* May be NULL. Sees each request first, and gives true if it has dealt with it. */
    bool (*take)(struct tui_browser *browser, enum tui_request request);

    /* All about a list's row, for the line below the panes. */
    const char *(*describe)(struct report_reader *reader);
};

extern const struct tui_pane_type tui_elements_pane, tui_ports_pane, tui_connections_pane,
    tui_issues_pane, tui_schematic_pane, tui_plan_pane;

extern const char *const tui_order_names[TUI_ORDER_COUNT];

#endif
