/* Draws text and boxes. Colour always comes with a symbol, so the screen reads without it. */
#ifndef IFCPORTS_TUI_PAINT_H
#define IFCPORTS_TUI_PAINT_H

#include "base/array.h"
#include "base/error.h"

enum tui_style {
    TUI_PLAIN,
    TUI_DIM,
    TUI_BOLD,
    TUI_ACCENT,
    TUI_CURSOR,
    TUI_ERROR,
    TUI_WARNING,
    TUI_GOOD,
    TUI_SOURCE,
    TUI_SINK,
    TUI_MARKED,
    TUI_TICKED,
    TUI_HEADER,
    TUI_FIRST_SYSTEM, /* the colours of systems, in the order of enum draw_colour */
    TUI_STYLE_COUNT = TUI_FIRST_SYSTEM + 12
};

extern const char *const tui_style_names[TUI_STYLE_COUNT];

struct tui_box {
    int x;
    int y;
    int width;
    int height;
};

static inline bool tui_box_holds(struct tui_box box, int x, int y)
{
    return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

/* What is within the frame. */
static inline struct tui_box tui_inside(struct tui_box box)
{
    return (struct tui_box){box.x + 1, box.y + 1, box.width > 2 ? box.width - 2 : 0,
                            box.height > 2 ? box.height - 2 : 0};
}

/* Sets the colours up, unless NO_COLOR is set. */
void tui_start_colours(void);

/* Changes a style. Each word is a colour, by name or number, or an attribute such as "bold". */
bool tui_set_style(enum tui_style style, const string_array *words, struct error *error);

/* The words that it knows. */
string_array tui_style_words(struct arena *arena);

/* The progress_display of the browser: it writes over the last line of the screen. */
void tui_show_progress(const char *line);

struct tui_box tui_screen(void);

/* Clears the screen to draw on. */
void tui_begin_frame(void);

/* Shows what was drawn. A negative `cursor_x` hides the cursor. */
void tui_end_frame(int cursor_x, int cursor_y);

/* Writes UTF-8 text, cut at `width` columns, and gives how many it took. It is made printable. */
int tui_put(int x, int y, int width, enum tui_style style, const char *text);

void tui_fill(struct tui_box box, enum tui_style style);

/* A frame with a title. With `joins_above`, its top line is the bottom line of the frame above. */
void tui_frame(struct tui_box box, const char *title, bool has_focus, bool joins_above,
               bool is_ascii);

/* Moves a cursor by `delta` within `count` rows. */
size_t tui_moved(size_t cursor, long delta, size_t count);

/* The first row to show so that the cursor is in view, as near to `top` as can be. */
size_t tui_scrolled(size_t top, size_t cursor, size_t count, int height);

#endif
