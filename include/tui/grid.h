/* Lays rows of cells out in aligned columns, giving up the least important where room is short. */
#ifndef IFCPORTS_TUI_GRID_H
#define IFCPORTS_TUI_GRID_H

#include "tui/paint.h"

enum { TUI_MOST_COLUMNS = 8 };

/* When a column is given up. */
enum tui_need {
    TUI_ESSENTIAL, /* never */
    TUI_USEFUL,    /* once all columns are as short as they may be */
    TUI_EXTRA,     /* before the others are cut hard */
};

struct tui_column {
    const char *name; /* in the column table; NULL where the pane makes the cell itself */
    enum tui_style style;
    int least; /* the width that it may be shortened to; 0 if it is never shortened */
    int share; /* its share of the room that is left over */
    enum tui_need need;
    bool is_right_aligned;
    bool keeps_start; /* it is cut at the end, not where its rows are alike */
};

struct tui_cell {
    const char *text; /* may be NULL */
    enum tui_style style;
};

struct tui_line {
    struct tui_cell cells[TUI_MOST_COLUMNS];
    struct tui_cell across; /* in place of the cells, over the whole width */
    struct tui_cell flag;   /* one column at the right edge */
};

/* `cursor` is the line to highlight, if it is below `count`. */
void tui_draw_grid(struct tui_box box, const struct tui_column *columns, struct tui_line *lines,
                   size_t count, size_t cursor, bool has_focus, const char *ellipsis,
                   struct arena *arena);

#endif
