/* The whole screen: title bar, lesson, panes, hint line and message lines. */
#ifndef IFCPORTS_TUI_SCREEN_H
#define IFCPORTS_TUI_SCREEN_H

#include "tui/state.h"

/* The lines below the panes. */
struct tui_footer {
    const char *hints; /* as in tui/hints.h */
    const char *text;  /* wrapped, above the last line if `reserves_line` is set */
    enum tui_style style;
    int least_lines;
    bool reserves_line; /* for the prompt */
};

/* The most lines that the text of a footer is given. */
int tui_most_footer_lines(void);

/* Starts a frame, draws the title bar, the lesson and the footer, and sets `browser->body`. */
void tui_draw_surround(struct tui_browser *browser, struct tui_footer footer);

/* Lays the panes out in the body, and draws them. */
void tui_draw_body(struct tui_browser *browser);

/* Draws the whole screen as it is while the browser waits for a key. */
void tui_draw(struct tui_browser *browser);

#endif
