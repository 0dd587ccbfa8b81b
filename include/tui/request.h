/*
 * Everything that a key can ask for. A key maps to a request, and a handler is given the request
 * and never the key. The browser, its help and the manual all read this one list.
 */
#ifndef IFCPORTS_TUI_REQUEST_H
#define IFCPORTS_TUI_REQUEST_H

#include "base/arena.h"

/* X(name, group, handler, keys, help). The handler `move` is the function tui_on_move. */
// clang-format off
#define TUI_REQUESTS(X) \
    X(NEXT_PANE, Move, focus, "Tab", "go to the next pane") \
    X(PREVIOUS_PANE, Move, focus, "Shift-Tab", "go to the previous pane") \
    X(ELEMENTS, Move, focus, "1", "go to the Elements pane") \
    X(PORTS, Move, focus, "2", "go to the Ports pane") \
    X(CONNECTIONS, Move, focus, "3", "go to the Connections pane") \
    X(ISSUES, Move, focus, "4", "go to the Issues pane") \
    X(OVERVIEW, Move, overview, "V", "show the overview, or go back to the panes") \
    X(NEXT_ROW, Move, move, "j Down", "go down a row") \
    X(PREVIOUS_ROW, Move, move, "k Up", "go up a row") \
    X(SCROLL_DOWN, Move, move, "Wheel-Down", "go down three rows") \
    X(SCROLL_UP, Move, move, "Wheel-Up", "go up three rows") \
    X(HALF_PAGE_DOWN, Move, move, "Ctrl-D", "go down half a page") \
    X(HALF_PAGE_UP, Move, move, "Ctrl-U", "go up half a page") \
    X(NEXT_PAGE, Move, move, "PgDn Ctrl-F", "go down a page") \
    X(PREVIOUS_PAGE, Move, move, "PgUp Ctrl-B", "go up a page") \
    X(FIRST_ROW, Move, move, "g Home", "go to the first row") \
    X(LAST_ROW, Move, move, "G End", "go to the last row") \
    X(FOLLOW, Move, follow, "Enter", "follow the row, or fold or unfold a group") \
    X(BACK, Move, back, "Backspace", "go back, also from a filter or a walk") \
    X(UPSTREAM, Move, walk, "h", "step upstream") \
    X(DOWNSTREAM, Move, walk, "l", "step downstream") \
    X(MOVE_LEFT, Move, walk, "Left", "step upstream; in the floor plan, move left") \
    X(MOVE_RIGHT, Move, walk, "Right", "step downstream; in the floor plan, move right") \
    X(NEXT_ISSUE, Move, issue, "n", "go to the next issue") \
    X(PREVIOUS_ISSUE, Move, issue, "N", "go to the previous issue") \
    X(MARK, Edit, mark, "m", "mark a port or an element to connect to") \
    X(TAG, Edit, tick, "Space", "tag the row; edits act on all tagged rows") \
    X(TAG_ALL, Edit, tick, "T", "tag all the rows of the pane, or none") \
    X(CONNECT, Edit, connect, "c", "connect the selection to the mark") \
    X(DISCONNECT, Edit, edit, "d", "disconnect") \
    X(FLIP, Edit, edit, "f", "swap SOURCE and SINK") \
    X(FLIP_RUN, Edit, edit, "F", "swap them along the whole run, up to a branch") \
    X(SUGGEST, Edit, suggest, "s", "suggest partners for an open port") \
    X(FIX, Edit, edit, "x", "fix the issue") \
    X(REPAIR, Edit, repair, "X", "repair all that leaves no doubt") \
    X(WAIVE, Edit, waive, "w", "waive the issue: it is meant") \
    X(ASSIGN, Edit, assign, "A", "assign the selection to a system") \
    X(REPEAT, Edit, repeat, ".", "make the last edit again, here") \
    X(UNDO, Edit, history, "u", "undo the last edit") \
    X(REDO, Edit, history, "Ctrl-R", "make the undone edit again") \
    X(COMMAND, General, command, ":", "type a command; ':save' writes the model") \
    X(HELP, General, help, "? F1", "list the keys and the commands") \
    X(CLEAR, General, clear, "Esc", "drop the filter, else the tags, mark or walk") \
    X(CLOSE, General, close, "q", "close the output, diagram or walk; else quit") \
    X(QUIT, General, close, "Q", "quit; it asks if there are unsaved edits") \
    X(FILTER, Look, filter, "/", "filter as you type") \
    X(SERVES, Look, look, "S", "show the terminals that the selection serves") \
    X(FEEDS, Look, look, "P", "show the plant that feeds the selection") \
    X(DETAILS, Look, look, "i", "show all about the selection") \
    X(RAW, Look, look, "r", "show its STEP record") \
    X(EXPLAIN, Look, look, "e", "explain the selection or the issue") \
    X(COPY_GUID, Look, copy, "y", "copy the GlobalId to the clipboard") \
    X(COPY_TAG, Look, copy, "Y", "copy the Tag, which is Revit's element id") \
    X(NEXT_DIAGRAM, View, view, "v", "show the schematic, then the floor plan, then neither") \
    X(MAXIMIZE, View, view, "z", "give the pane the whole screen") \
    X(DETAILS_PANE, View, view, "5", "show or hide the details on a wide screen") \
    X(ALL, View, view, "a", "list the ports and connections of the whole model") \
    X(NOTES, View, view, "t", "show or hide notes among the issues") \
    X(COLUMNS, View, columns, "C", "choose the columns of the pane") \
    X(SORT, View, sort, "o", "sort by the next column; or click its header") \
    X(REVERSE, View, sort, "O", "sort the other way") \
    X(GROUP, View, group, "b", "group by class, system, storey, island or room") \
    X(GROUP_BY, View, group, "B", "group by any column") \
    X(EQUIPMENT, Diagrams, diagram, "E", "fold the schematic to equipment, or unfold it") \
    X(ZOOM_IN, Diagrams, diagram, "+ =", "zoom into the floor plan") \
    X(ZOOM_OUT, Diagrams, diagram, "-", "zoom out") \
    X(ZOOM_FIT, Diagrams, diagram, "0", "fit everything in") \
    X(PAN_LEFT, Diagrams, diagram, "<", "pan left; PgUp and PgDn pan up and down") \
    X(PAN_RIGHT, Diagrams, diagram, ">", "pan right; or drag with the mouse") \
    X(TURN, Diagrams, diagram, "p", "look from above, south, east or a corner") \
    X(PREVIOUS_STOREY, Diagrams, diagram, "[", "show the storey below, alone") \
    X(NEXT_STOREY, Diagrams, diagram, "]", "show the storey above, alone") \
    X(MARKS, Diagrams, diagram, "M", "hide or show the marks of faults and risers") \
    X(LEGEND, Diagrams, diagram, "K", "hide or show the legend") \
    X(HINT, Tutor, tutor, "H", "show or hide the hint") \
    X(ANSWER, Tutor, tutor, "!", "give the selection as your answer") \
    X(RESTART, Tutor, tutor, "R", "start the step again") \
    X(LESSONS, Tutor, tutor, "L", "choose a lesson")
// clang-format on

#define TUI_ENUMERATE(name, ...) TUI_DO_##name,
enum tui_request { TUI_REQUESTS(TUI_ENUMERATE) TUI_REQUEST_COUNT };

struct tui_request_text {
    const char *name; /* as in the list above */
    const char *group;
    const char *keys; /* the names of its default keys, with spaces between */
    const char *help;
};

extern const struct tui_request_text tui_requests[TUI_REQUEST_COUNT];

/* "next-pane", as `bind` takes it. */
const char *tui_request_name(enum tui_request request, struct arena *arena);

/* TUI_REQUEST_COUNT where there is none of this name. */
enum tui_request tui_request_named(const char *name, struct arena *arena);

/* How many rows a request moves down in a list; 0 for one that does not move. */
long tui_motion_of(enum tui_request request, int page);

#endif
