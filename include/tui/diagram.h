/* The diagram pane: the schematic or the plan, following the selection and each edit. */
#ifndef IFCPORTS_TUI_DIAGRAM_H
#define IFCPORTS_TUI_DIAGRAM_H

#include "tui/state.h"

/* The selection has moved in another pane. */
void tui_diagram_follow(struct tui_browser *browser);

void tui_draw_diagram(struct tui_browser *browser);

/* Moves its cursor, and selects what is there. */
void tui_diagram_move(struct tui_browser *browser, long rows);
void tui_diagram_click(struct tui_browser *browser, int x, int y);

/* Starts the schematic at its cursor; selects what is nearest to the plan's. */
void tui_diagram_enter(struct tui_browser *browser);

/* For the two diagrams: forgets the one that was drawn, and selects a node, which may be NULL. */
void tui_diagram_clear(struct tui_browser *browser);
void tui_diagram_select(struct tui_browser *browser, const struct net_node *node);

/* schematic_pane.c */
void tui_schematic_draw(struct tui_browser *browser, struct tui_box box);
void tui_schematic_move(struct tui_browser *browser, long rows);

/* plan_pane.c */
void tui_plan_draw(struct tui_browser *browser, struct tui_box box);
void tui_plan_move(struct tui_browser *browser, long across, long down);
void tui_plan_select_at(struct tui_browser *browser, int x, int y);
void tui_plan_select_nearest(struct tui_browser *browser);

/* Panning is in halves of the picture; a `factor` of 0 fits everything in. */
void tui_plan_pan(struct tui_browser *browser, long across, long down);
void tui_plan_zoom(struct tui_browser *browser, double factor);
void tui_plan_turn(struct tui_browser *browser);
void tui_plan_step_storey(struct tui_browser *browser, long direction);

#endif
