/* The whole screen: title bar, lesson, panes, hint line and message lines. */
#ifndef IFCPORTS_TUI_SCREEN_H
#define IFCPORTS_TUI_SCREEN_H

#include "tui/state.h"

/* The lines below the panes. */
struct tui_footer {
    /*
     * Pairs of key and meaning, with two spaces between pairs: "Esc cancel  flip turn". The name of
     * a request, or of several as in "next-row/previous-row", stands for the key bound to it.
     */
    const char *hints;
    const char *text; /* wrapped, above the last line if `reserves_line` is set */
    enum tui_style style;
    int least_lines;
    bool reserves_line; /* for the prompt */
};

/* Starts a frame, draws the title bar, the lesson and the footer, and sets `browser->body`. */
void tui_draw_surround(struct tui_browser *browser, struct tui_footer footer);

/* Whether `close` has something to put away, so that it does not quit. */
bool tui_has_closable(const struct tui_browser *browser);

/* Lays the panes out in the body, and draws them. */
void tui_draw_body(struct tui_browser *browser);

/* Draws the whole screen as it is while the browser waits for a key. */
void tui_draw(struct tui_browser *browser);

#endif
