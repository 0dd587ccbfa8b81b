/* Lays rows of cells out in aligned columns, giving up the least important where room is short. */
#ifndef IFCPORTS_TUI_GRID_H
#define IFCPORTS_TUI_GRID_H

#include "base/shorten.h"
#include "tui/paint.h"

enum { TUI_MOST_COLUMNS = 16 };

/* When a column is given up. */
enum tui_need {
    TUI_ESSENTIAL, /* never */
    TUI_USEFUL,    /* once all columns are as short as they may be */
    TUI_EXTRA,     /* before the others are cut hard */
};

struct tui_layout {
    int least; /* the width that it may be shortened to; 0 if it is never shortened */
    int share; /* its share of the room that is left over */
    enum tui_need need;
    bool is_right_aligned;
    bool keeps_start; /* it is cut at the end, not where its rows are alike */
};

struct tui_cell {
    const char *text; /* may be NULL */
    enum tui_style style;
    const char *ending; /* follows the text and is never cut, as a port's ":2"; may be NULL */
    const char *fuller; /* stands for both of these where it fits; may be NULL */
};

struct tui_line {
    struct tui_cell cells[TUI_MOST_COLUMNS];
    struct tui_cell across; /* in place of the cells, over the whole width */
    struct tui_cell flag;   /* one column at the right edge */
};

struct tui_grid {
    struct tui_layout layouts[TUI_MOST_COLUMNS];
    const char *headers[TUI_MOST_COLUMNS];
    bool shows_empty; /* else a column with no text in view is left out */
    bool has_headers; /* they take the first row of the box */
    struct tui_line *lines;
    size_t count;
    size_t cursor; /* the line to highlight, if it is below `count` */
    bool has_focus;
    const char *ellipsis;
    const struct shorten_families *families; /* may be NULL */
    int widths[TUI_MOST_COLUMNS];            /* set by drawing; 0 for a column that was given up */
};

/* Shortens the cells of `grid->lines` in place. */
void tui_draw_grid(struct tui_grid *grid, struct tui_box box, struct arena *arena);

/* The column that was drawn `x` cells from the left of the box; TUI_MOST_COLUMNS for none. */
size_t tui_column_at(const int widths[TUI_MOST_COLUMNS], int x);

#endif
