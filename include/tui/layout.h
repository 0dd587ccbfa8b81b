/* Where each pane lies on the screen. */
#ifndef IFCPORTS_TUI_LAYOUT_H
#define IFCPORTS_TUI_LAYOUT_H

#include "tui/state.h"

/* Shares `browser->body` out among the panes. One that is not shown gets no width. */
void tui_lay_out(struct tui_browser *browser);

#endif
