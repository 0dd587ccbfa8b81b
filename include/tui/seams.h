/*
 * What the browser does with a seam. It has a row as any joint has, but no record, so no command
 * can name it.
 */
#ifndef IFCPORTS_TUI_SEAMS_H
#define IFCPORTS_TUI_SEAMS_H

#include "tui/state.h"

/* The seam that has this id, or that the port of this id is on; else NULL. */
const struct net_relation *tui_seam_at(const struct net *net, step_id id);

/* Says why it cannot be disconnected. */
void tui_refuse_to_part(struct tui_browser *browser, const struct net_relation *seam);

/* The commands that turn its flow; none where the flows clash, since either port may be wrong. */
string_array tui_seam_flips(const struct net_relation *seam, struct arena *arena);

/* Turns its flow. Where the flows clash, the user picks the port. */
bool tui_flip_seam(struct tui_browser *browser, const struct net_relation *seam);

#endif
