/* Runs command lines for the browser, and shows what they say. */
#ifndef IFCPORTS_TUI_COMMANDS_H
#define IFCPORTS_TUI_COMMANDS_H

#include "tui/state.h"

/* Runs a command or applies a setting, and shows its result or its error. */
bool tui_run(struct tui_browser *browser, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same, but an error is only given back. */
bool tui_try(struct tui_browser *browser, const char *line, struct error *error);

/* Runs editing commands as one plan, which the user reviews, and as one undo step. */
bool tui_run_all(struct tui_browser *browser, const string_array *lines, const char *title);

/* A few lines go below the panes, and more into the pager. */
void tui_show(struct tui_browser *browser, const char *title, enum tui_style style,
              const char *text);

/* Shows this diagram, with the focus; NULL closes the one that is shown. */
void tui_open_diagram(struct tui_browser *browser, const struct tui_pane_type *type);

#endif
