/* What a kind of pane provides. Each is one file, which defines one of these tables. */
#ifndef IFCPORTS_TUI_PANE_H
#define IFCPORTS_TUI_PANE_H

#include "tui/state.h"

/* Which element or port of a row a column gives the short name of. */
enum tui_naming {
    TUI_NAMES_NOTHING,
    TUI_NAMES_OWN, /* the element of the row, whose class and number stand beside it */
    TUI_NAMES_PORT,
    TUI_NAMES_PARTNER,
    TUI_NAMES_FROM,
    TUI_NAMES_TO,
    TUI_NAMES_SUBJECT,
    TUI_NAMES_SECOND_SUBJECT,
};

/* How a pane shows a column. Any other column of the table can be chosen too, and looks plain. */
struct tui_column {
    const char *name;
    struct tui_layout layout;
    enum tui_style style;
    enum tui_naming names;
    const char *source; /* the column of the table that it is read from, if not `name` */

    /* May be NULL. Changes the cell once it is read. */
    void (*adorn)(struct tui_browser *browser, struct query_reader *reader, struct tui_cell *cell);
};

struct tui_pane_type {
    const char *name;
    const char *hints; /* as in tui/hints.h */

    /* What follows the name in the frame. */
    const char *(*subtitle)(struct tui_browser *browser);
    bool is_of_element; /* the subtitle names it, and follows the word "of" */

    /* A list gives these, and list.c draws it. */
    enum query_table table;
    const struct tui_column *columns; /* up to one with no name */
    const char *narrow_columns;       /* the names of those that it shows by default */
    const char *wide_columns;
    const char *if_empty;
    void (*fill)(struct tui_browser *browser, struct tui_pane *pane);
    const char *(*describe)(struct query_reader *reader); /* for the line below the panes */

    /* Another pane gives these. A click is counted from the corner of `box`. */
    void (*draw)(struct tui_browser *browser, struct tui_box box);
    void (*move)(struct tui_browser *browser, long rows);
    void (*click)(struct tui_browser *browser, int x, int y);
    void (*drag)(struct tui_browser *browser, int x, int y); /* after a click; may be NULL */

    /* May be NULL. For the lines below the pane, in place of a description of the selection. */
    const char *(*describe_cursor)(struct tui_browser *browser);

    /* May be NULL. A diagram or the overview sees each request first, and gives true if it has
     * dealt with it. */
    bool (*take)(struct tui_browser *browser, enum tui_request request);
};

extern const struct tui_pane_type tui_elements_pane, tui_ports_pane, tui_connections_pane,
    tui_issues_pane, tui_schematic_pane, tui_plan_pane, tui_details_pane, tui_overview_pane;

#endif
