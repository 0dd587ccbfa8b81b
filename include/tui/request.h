/*
 * Everything that a key can ask for. A key maps to a request, and a handler is given the request
 * and never the key. The browser, its help and the manual all read this one list.
 */
#ifndef IFCPORTS_TUI_REQUEST_H
#define IFCPORTS_TUI_REQUEST_H

#include "base/arena.h"

#include <stdint.h>

/* X(name, group, handler, keys, help). The handler `move` is the function tui_on_move. */
// clang-format off
#define TUI_REQUESTS(X) \
    X(NEXT_PANE, Move, focus, "Tab", "go to the next pane") \
    X(PREVIOUS_PANE, Move, focus, "Shift-Tab", "go to the previous pane") \
    X(SHOW_ELEMENTS, Move, focus, "1", "go to the Elements pane") \
    X(SHOW_PORTS, Move, focus, "2", "go to the Ports pane") \
    X(SHOW_CONNECTIONS, Move, focus, "3", "go to the Connections pane") \
    X(SHOW_ISSUES, Move, focus, "4", "go to the Issues pane") \
    X(NEXT_ROW, Move, move, "j Down", "go down a row") \
    X(PREVIOUS_ROW, Move, move, "k Up", "go up a row") \
    X(SCROLL_DOWN, Move, move, "Wheel-Down", "go down three rows") \
    X(SCROLL_UP, Move, move, "Wheel-Up", "go up three rows") \
    X(NEXT_PAGE, Move, move, "PgDn", "go down a page") \
    X(PREVIOUS_PAGE, Move, move, "PgUp", "go up a page") \
    X(FIRST_ROW, Move, move, "g Home", "go to the first row") \
    X(LAST_ROW, Move, move, "G End", "go to the last row") \
    X(FOLLOW, Move, follow, "Enter", "follow the row, or fold or unfold a group") \
    X(BACK, Move, back, "Backspace", "go back, also from a filter or a walk") \
    X(UPSTREAM, Move, walk, "h", "step upstream") \
    X(DOWNSTREAM, Move, walk, "l", "step downstream") \
    X(MOVE_LEFT, Move, walk, "Left", "step upstream; in the plan, move left") \
    X(MOVE_RIGHT, Move, walk, "Right", "step downstream; in the plan, move right") \
    X(NEXT_ISSUE, Move, issue, "n", "go to the next issue") \
    X(PREVIOUS_ISSUE, Move, issue, "N", "go to the previous issue") \
    X(MARK, Edit, mark, "m", "mark a port or an element") \
    X(CLEAR, Edit, mark, "Esc", "drop the mark") \
    X(CONNECT, Edit, connect, "c", "connect the selection to the mark") \
    X(DISCONNECT, Edit, joint, "d", "disconnect") \
    X(FLIP, Edit, joint, "f", "swap SOURCE and SINK") \
    X(FLIP_RUN, Edit, joint, "F", "swap them along the whole run, up to a branch") \
    X(SUGGEST, Edit, suggest, "s", "suggest partners for an open port") \
    X(FIX, Edit, fix, "x", "fix the issue") \
    X(WAIVE, Edit, fix, "w", "waive the issue") \
    X(UNDO, Edit, history, "u", "undo the last edit") \
    X(REDO, Edit, history, "Ctrl-R", "make the undone edit again") \
    X(COMMAND, General, prompt, ":", "type a command; ':save' writes the model") \
    X(HELP, General, help, "?", "show this help") \
    X(QUIT, General, history, "q", "quit; it asks if there are unsaved edits") \
    X(FILTER, Look, prompt, "/", "filter; an empty one shows everything") \
    X(DETAILS, Look, look, "i", "show the details of the selection") \
    X(RAW, Look, look, "r", "show its STEP record") \
    X(EXPLAIN, Look, look, "e", "explain the selection or the issue") \
    X(NEXT_DIAGRAM, Look, view, "v", "show the schematic, then the plan, then neither") \
    X(MAXIMIZE, Look, view, "z", "give the pane the whole screen") \
    X(ALL, Look, view, "a", "list the ports and connections of the whole model") \
    X(NOTES, Look, view, "t", "show or hide notes among the issues") \
    X(SORT, Look, view, "o", "order by number, name, class, system or storey") \
    X(GROUP, Look, view, "b", "group by class, system, storey or island") \
    X(ZOOM_IN, Plan, plan, "+ =", "zoom in") \
    X(ZOOM_OUT, Plan, plan, "-", "zoom out") \
    X(ZOOM_FIT, Plan, plan, "0", "fit everything in") \
    X(PAN_LEFT, Plan, plan, "<", "pan left; PgUp and PgDn pan up and down") \
    X(PAN_RIGHT, Plan, plan, ">", "pan right; arrows at the edge pan too") \
    X(TURN, Plan, plan, "p", "look from above, south, east or a corner") \
    X(PREVIOUS_STOREY, Plan, plan, "[", "show the previous storey alone") \
    X(NEXT_STOREY, Plan, plan, "]", "show the next storey alone") \
    X(HINT, Tutor, tutor, "H", "show a hint") \
    X(LESSONS, Tutor, tutor, "L", "choose a lesson")
// clang-format on

#define TUI_ENUMERATE(name, ...) TUI_DO_##name,
enum tui_request { TUI_REQUESTS(TUI_ENUMERATE) TUI_REQUEST_COUNT };

struct tui_request_text {
    const char *group;
    const char *keys; /* their names, with spaces between */
    const char *help;
};

extern const struct tui_request_text tui_requests[TUI_REQUEST_COUNT];

/* TUI_REQUEST_COUNT for a key that asks for nothing. */
enum tui_request tui_request_of(uint32_t key, struct arena *arena);

/* How many rows a request moves down in a list; 0 for one that does not move. */
long tui_motion_of(enum tui_request request, int page);

#endif
