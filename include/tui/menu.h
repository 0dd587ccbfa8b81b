/* A long list to pick from, which can be searched: the help, the columns, the systems. */
#ifndef IFCPORTS_TUI_MENU_H
#define IFCPORTS_TUI_MENU_H

#include "tui/state.h"

struct tui_menu_item {
    const char *heading; /* of the group that it is in, or NULL */
    const char *cells[3];
    const char *note; /* stands below the menu while the cursor is on it; may be NULL */
    bool is_ticked;
};

struct tui_menu {
    const char *title;
    const char *verb; /* what Enter does, for the hint line */
    bool has_ticks;   /* Space ticks an item, as does Enter if no tick was changed */
    ARRAY(struct tui_menu_item) items;
};

/* Gives the place of the item that Enter was pressed on, or -1. */
int tui_run_menu(struct tui_browser *browser, struct tui_menu *menu);

#endif
