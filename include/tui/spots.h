/*
 * Where the cursors were when each edit was made. Undo puts them back there, so that the next key
 * acts on what was just restored, and not on whatever had moved up under the cursor.
 */
#ifndef IFCPORTS_TUI_SPOTS_H
#define IFCPORTS_TUI_SPOTS_H

#include "tui/state.h"

/* To be taken before each key. */
struct tui_spot tui_spot_now(const struct tui_browser *browser);

/* After the key: keeps `before` for the steps that it made, or returns to one that it undid or
 * redid. */
void tui_follow_history(struct tui_browser *browser, const struct tui_spot *before);

#endif
