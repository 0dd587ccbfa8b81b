/* The help: every key as it is bound, the commands and the settings. Enter runs the row. */
#ifndef IFCPORTS_TUI_HELP_H
#define IFCPORTS_TUI_HELP_H

#include "tui/state.h"

/* A request that the user picks is left in `browser->picked`, for the main loop to make. */
void tui_on_help(struct tui_browser *browser, enum tui_request request);

#endif
