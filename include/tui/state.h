/* The state of the browser: its panes, cursors and message. Only the files of tui use it. */
#ifndef IFCPORTS_TUI_STATE_H
#define IFCPORTS_TUI_STATE_H

#include "draw/cells.h"
#include "draw/schematic.h"
#include "ifc/project_units.h"
#include "report/table.h"
#include "session/session.h"
#include "tui/grid.h"
#include "tui/keys.h"
#include "tui/terminal.h"
#include "tutor/lesson.h"

enum tui_pane_id {
    TUI_ELEMENTS,
    TUI_PORTS,
    TUI_CONNECTIONS,
    TUI_ISSUES,
    TUI_DIAGRAM,  /* the schematic or the plan; the panes before it are lists */
    TUI_DETAILS,  /* it never has the focus */
    TUI_OVERVIEW, /* it is shown only while it has the focus, and then alone */
    TUI_PANE_COUNT
};

/* An item, or the heading of a group of them. */
struct tui_row {
    struct query_row item;         /* on a heading, the group's first */
    const struct tui_group *group; /* only on a heading */
};

struct tui_group {
    const char *title;
    query_rows items;
    enum check_severity severity;
    bool is_folded;
};

/* What the user has chosen for a list. Each text is NULL until they do. */
struct tui_arrangement {
    const char *columns; /* names, with commas between them */
    const char *sorting; /* a column's name */
    bool is_reversed;
    const char *grouping; /* a column's name or "island"; only elements are grouped */
};

struct tui_pane {
    const struct tui_pane_type *type; /* NULL while the pane is turned off */
    struct tui_arrangement arrangement;
    struct tui_box box; /* no width while it is not shown */
    size_t cursor;
    size_t top;

    bool is_stale; /* what is in `arena` must be made again */
    struct arena arena;
    ARRAY(struct tui_row) rows;
    size_t item_count; /* counts the items of folded groups too, and no headings */

    const char *columns_for; /* the names that `columns` was made from; NULL once it is outdated */
    struct arena column_arena;
    query_columns columns;
    int widths[TUI_MOST_COLUMNS]; /* as they were last drawn */
};

/* The version of the model, waivers, filter and walk that the panes show. */
struct tui_basis {
    uint64_t openings;
    uint64_t revision;
    const void *waivers;
    const void *filter;
    const void *walk;
    bool is_void; /* a setting has changed what they show */
};

/* The state of the two diagrams. */
struct tui_picture {
    bool must_follow; /* the selection has moved in another pane */
    step_id root;     /* of the schematic */
    bool is_equipment_only;
    draw_schematic_rows sketch;
    struct draw_camera camera;
    step_id storey_chosen_at; /* the selection as a storey was chosen; it holds until that moves */
    bool shows_all_storeys;   /* by choice; else the plan goes to the selection's */
    bool was_stopped;         /* by Ctrl-C, so the drawing waits for the next key */
    bool hides_marks;
    bool hides_legend;
    struct arena drawing_arena;
    struct draw_drawing drawing; /* it has no `net` until it is made, and after an edit */
    struct draw_cells canvas;
    struct tui_box canvas_box; /* what the canvas and its legend were made for */
    int cursor_x;              /* on the plan; negative while it rests on the selection */
    int cursor_y;
};

/* The rows that edits act on together. They are all of one pane. */
struct tui_ticks {
    struct arena arena;
    enum tui_pane_id pane;
    ARRAY(uint64_t) keys; /* of tui_key_of, in the order of ticking; some may be unticked since */
    struct map states;    /* maps each of `keys` to 1 if it is unticked, 2 if it is ticked */
    size_t count;
};

/* An edit apart from the rows that it acts on, so that it can be made again on others. */
struct tui_action {
    enum tui_request request; /* TUI_REQUEST_COUNT for none */
    const char *text;         /* the reason of a waiver, or the line that was typed */
    step_id other;            /* what to connect to, or the system to assign to */
};

/* Where the user was when an edit was made. See tui/spots.h. */
struct tui_spot {
    uint64_t openings;
    size_t position;   /* in the history of edits */
    const char *title; /* of the step that was made here */
    struct session_place place;
    enum tui_pane_id focus;
    enum tui_pane_id beside_diagram;
    size_t issue_row;
    uint64_t issue; /* the key of that row; 0 on a heading */
};

/* A part of the hint line, and the name of the key that a click on it presses. */
struct tui_button {
    struct tui_box box;
    char key[16];
};

typedef ARRAY(struct tui_topic) tui_topics;

struct tui_browser {
    struct session *session;
    struct session_host host;
    struct tui_terminal *terminal;
    struct arena arena;   /* lives as long as the browser */
    struct arena scratch; /* until the next key */
    const struct draw_symbols *symbols;
    tui_bindings bindings;
    enum ifc_unit_choice units;
    bool is_ascii;
    bool has_tolerance_option; /* it wins over the config file */
    bool has_hung_up;
    uint32_t unread; /* a key that closed a dialog and is to be read again, or 0 */

    struct tui_basis basis;
    struct arena view_arenas[2]; /* a new view is made beside the old, which stays if that fails */
    size_t view_arena;           /* which of them `view` is in */
    struct query_view view;      /* it has no issues where memory ran out */
    struct tui_pane panes[TUI_PANE_COUNT];
    struct tui_picture picture;
    ARRAY(struct tui_cell) details; /* the lines of that pane */
    tui_topics topics;              /* the rows of the overview */
    ARRAY(struct tui_button) buttons;
    struct tui_box body; /* all between the title bar, or the lesson, and the hint line */

    string_array stems;               /* of the files, in their short form: see net/short_stem.h */
    struct shorten_families families; /* of the names of elements, in view or not */
    size_t element_count;
    size_t port_count;
    size_t issue_counts[CHECK_SEVERITY_COUNT]; /* they stay while a plan is tried and reviewed */

    enum tui_pane_id focus;
    enum tui_pane_id beside_diagram;  /* the list that had the focus last */
    enum tui_pane_id behind_overview; /* the pane that had it before the overview */
    step_id element;                  /* whose ports and connections are shown */
    step_id selection;                /* the session's, when the cursors were last put on it */
    step_id mark;
    struct tui_ticks ticks;
    struct tui_action last_action;
    ARRAY(struct tui_spot) spots; /* one for each step of the history */
    enum tui_request picked;      /* in the help, and still to be made; else TUI_REQUEST_COUNT */
    bool skips_overview;          /* at the start */
    bool is_zoomed;
    bool shows_all;
    bool shows_notes;
    struct map folds; /* maps the hash of a title to 1 if unfolded by the user, 2 if folded */

    /*
     * The key of each row of the Issues pane, 0 on a heading. Unlike the rows, these outlast an
     * edit, and so tell which issue followed the one that it mended. They are in the pane's arena.
     */
    uint64_t *issue_keys;
    bool is_next_issue_due; /* an edit has put the cursor on an issue that `n` has yet to visit */

    struct error message; /* on the bottom lines, until the next key */
    enum tui_style message_style;
    char idle_key[32]; /* the name of the last key, if that did nothing */
    bool shows_output; /* the message is a command's answer, which `close` puts away */

    struct lesson *lesson; /* NULL outside the tutor */
    bool shows_hint;
};

static inline const struct net *tui_net(const struct tui_browser *browser)
{
    return &browser->session->document->net;
}

/* The element that a node is shown under; an orphan port stands for itself. */
static inline step_id tui_home_of(const struct net_node *node)
{
    return net_element_or_self(node)->record.id;
}

static inline const char *tui_stem_of(const struct tui_browser *browser, step_id id)
{
    return step_place_of(id) < browser->stems.count ? browser->stems.items[step_place_of(id)] : "";
}

/* An id with the short form of its stem, which commands take as well. It lasts until the next key.
 */
const char *tui_id(struct tui_browser *browser, step_id id);

/* Whether there is such a record, or such a seam. */
bool tui_exists(const struct tui_browser *browser, step_id id);

/* NULL in an empty pane. */
const struct tui_row *tui_row_at_cursor(const struct tui_browser *browser, enum tui_pane_id pane);

/*
 * The issue that keys act on: the one under the cursor, and on a heading the first of its group. It
 * stays that while a diagram shows its subject beside the Issues pane. Else NULL.
 */
const struct check_issue *tui_issue_at_cursor(const struct tui_browser *browser);

static inline struct query_reader tui_reader(struct tui_browser *browser, struct query_row row)
{
    return (struct query_reader){.net = tui_net(browser), .arena = &browser->scratch, .row = row};
}

/* Stays the same for an item as long as that exists. Except for an issue, it is the record. */
uint64_t tui_key_of(const struct query_row *item);

/* The name of the first key that is bound to a request, for a message. */
const char *tui_key_for(struct tui_browser *browser, enum tui_request request);

/* The request that an event is bound to, or TUI_REQUEST_COUNT. */
enum tui_request tui_request_of(struct tui_browser *browser, const struct tui_event *event);

/* Drops the diagram that was drawn, which points into the model and may not be drawn again soon. */
void tui_forget_diagram(struct tui_browser *browser);

/* Sets the message that stands below the panes until the next key. */
void tui_say(struct tui_browser *browser, enum tui_style style, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Has the next frame say that this key does nothing. An event that is no key is passed over. */
void tui_note_idle(struct tui_browser *browser, const struct tui_event *event);

/*
 * Waits for an event. A click on a hint comes as that key. After a hang-up it always gives
 * TUI_HANG_UP, so that every dialog ends.
 */
struct tui_event tui_next_event(struct tui_browser *browser);

#endif
