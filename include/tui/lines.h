/* The rows of the four panes, put into words and columns. */
#ifndef IFCPORTS_TUI_LINES_H
#define IFCPORTS_TUI_LINES_H

#include "tui/columns.h"
#include "tui/state.h"

struct tui_pane_form {
    const char *name;
    const struct tui_column *columns;
    const char *if_empty;
};

extern const struct tui_pane_form tui_pane_forms[TUI_DIAGRAM];

/* For a pane that is `width` columns wide. The text lasts until the next key. */
struct tui_line tui_line_of(struct tui_browser *browser, enum tui_pane_id pane,
                            const struct tui_row *row, int width);

/* All about the row under the cursor that its pane may have had no room for. */
const char *tui_describe_cursor(struct tui_browser *browser);

enum tui_style tui_severity_style(enum check_severity severity);

#endif
