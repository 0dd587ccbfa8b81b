/* Joining two things from the browser, with a question wherever the command would refuse. */
#ifndef IFCPORTS_TUI_JOINTS_H
#define IFCPORTS_TUI_JOINTS_H

#include "tui/state.h"

/* Each is a port or an element. Gives whether they were joined. */
bool tui_connect(struct tui_browser *browser, step_id first, step_id second);

/* Lets the user choose among the likely partners of an open port, and joins that one. */
void tui_suggest(struct tui_browser *browser, step_id id);

/*
 * For a plan of several joints, in which no question is asked: the command that joins two things,
 * and the one that joins a port to its best partner, or NULL if none is credible. `taken` is as
 * for repair_offer_joint.
 */
const char *tui_connect_line(const struct tui_browser *browser, step_id first, step_id second,
                             struct map *taken, struct arena *arena);
const char *tui_suggested_line(const struct tui_browser *browser, step_id id, struct map *taken,
                               struct arena *arena);

#endif
