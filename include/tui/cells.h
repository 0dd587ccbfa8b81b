/* The cells and texts that several panes show. Each lasts until the next key. */
#ifndef IFCPORTS_TUI_CELLS_H
#define IFCPORTS_TUI_CELLS_H

#include "tui/state.h"

enum tui_style tui_severity_style(enum check_severity severity);
enum tui_style tui_flow_style(enum net_flow flow);

/* The sign at the right edge of a row that has an error or a warning. */
struct tui_cell tui_flag_for(enum check_severity severity);

/* The direction of flow from a port to its partner, which may be NULL. */
struct tui_cell tui_arrow_between(struct tui_browser *browser, const struct net_node *port,
                                  const struct net_node *partner);

/* Joins two texts with a comma. Either may be NULL. */
const char *tui_both_texts(struct arena *arena, const char *first, const char *second);

#endif
