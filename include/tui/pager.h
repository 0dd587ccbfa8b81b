/* The pager, which shows a text that is too long for the lines below the panes. */
#ifndef IFCPORTS_TUI_PAGER_H
#define IFCPORTS_TUI_PAGER_H

#include "tui/state.h"

/* Shows a long text until the user closes it. */
void tui_page(struct tui_browser *browser, const char *title, const char *text);

/* The same with a hint line of its own, as in struct tui_footer. */
void tui_page_with(struct tui_browser *browser, const char *title, const char *text,
                   const char *hints);

#endif
