/* The file in which users keep their settings. */
#ifndef IFCPORTS_TUI_CONFIG_H
#define IFCPORTS_TUI_CONFIG_H

#include "tui/state.h"

/*
 * Applies $XDG_CONFIG_HOME/ifcports/config, if there is one. Gives a line for each of its lines
 * that is bad; all the others hold.
 */
string_array tui_read_config(struct tui_browser *browser, struct arena *arena);

#endif
