/* The terminal browser. */
#ifndef IFCPORTS_TUI_BROWSER_H
#define IFCPORTS_TUI_BROWSER_H

#include "session/session.h"
#include "tui/terminal.h"

/*
 * Runs until the user quits, and leaves the terminal as it was.
 * `lesson` is NULL to browse, a lesson's number or file, or "" to go on with the tutor.
 */
bool tui_browse(struct session *session, const char *lesson, struct error *error);

#endif
