/* All that the browser knows beyond the session. Its parts share this, and nothing else does. */
#ifndef IFCPORTS_TUI_STATE_H
#define IFCPORTS_TUI_STATE_H

#include "draw/plan.h"
#include "draw/schematic.h"
#include "report/table.h"
#include "session/session.h"
#include "tui/paint.h"
#include "tui/terminal.h"
#include "tutor/lesson.h"

enum tui_pane_id {
    TUI_ELEMENTS,
    TUI_PORTS,
    TUI_CONNECTIONS,
    TUI_ISSUES,
    TUI_DIAGRAM,
    TUI_PANE_COUNT
};

enum tui_order {
    TUI_BY_NUMBER,
    TUI_BY_NAME,
    TUI_BY_CLASS,
    TUI_BY_SYSTEM,
    TUI_BY_STOREY,
    TUI_BY_ISLAND,
    TUI_ORDER_COUNT
};

enum tui_diagram { TUI_NO_DIAGRAM, TUI_SCHEMATIC, TUI_PLAN, TUI_DIAGRAM_COUNT };

/* An item, or the heading of a group of them. */
struct tui_row {
    struct report_row item;
    const struct tui_group *group; /* only on a heading */
};

struct tui_group {
    const char *title;
    size_t count;
    enum check_severity severity;
    struct report_row first;
    bool is_folded;
};

struct tui_pane {
    struct arena arena;
    ARRAY(struct tui_row) rows;
    size_t item_count; /* with those in folded groups */
    size_t cursor;
    size_t top;
    struct tui_box box; /* no width while it is not shown */
    bool is_stale;
};

/* What the panes were made from. Once it differs, they are made again. */
struct tui_basis {
    uint64_t openings;
    uint64_t revision;
    const void *waivers;
    const void *filter;
    const void *walk;
};

struct tui_picture {
    enum tui_diagram sort;
    step_id root; /* of the schematic */
    draw_schematic_rows sketch;
    struct draw_camera camera;
    struct draw_canvas canvas;
    int cursor_x; /* on the plan; negative while it rests on the selection */
    int cursor_y;
};

struct tui_browser {
    struct session *session;
    struct session_host host;
    struct tui_terminal *terminal;
    struct arena arena;   /* lives as long as the browser */
    struct arena scratch; /* until the next key */
    bool is_ascii;
    bool has_hung_up;

    struct tui_basis basis;
    struct arena view_arena;
    struct report_view view; /* it has no issues where memory ran out */
    struct tui_pane panes[TUI_PANE_COUNT];
    struct tui_picture picture;
    struct tui_box body; /* all between the title bar, or the lesson, and the hint line */

    size_t element_count;
    size_t port_count;

    enum tui_pane_id focus;
    enum tui_pane_id beside_diagram; /* the last of the four to have had the focus */
    step_id element;                 /* whose ports and connections are shown */
    step_id selection;               /* the session's, when the cursors were last put on it */
    step_id mark;
    bool is_zoomed;
    bool shows_all;
    bool shows_notes;
    enum tui_order sorting;
    enum tui_order grouping; /* TUI_BY_NUMBER for none */
    struct map folds;        /* hash of a group's title -> 1 + whether the user folded it */

    struct error message; /* on the bottom lines, until the next key */
    enum tui_style message_style;

    struct lesson *lesson; /* NULL outside the tutor */
    bool shows_hint;
};

static inline const struct net *tui_net(const struct tui_browser *browser)
{
    return &browser->session->document->net;
}

void tui_say(struct tui_browser *browser, enum tui_style style, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* The next event. After a hang-up there is nothing but that, so that every loop unwinds. */
struct tui_event tui_next_event(struct tui_browser *browser);

/* Runs a command, and shows its result or its error. */
bool tui_run(struct tui_browser *browser, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
