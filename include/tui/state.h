/* The state of the browser: its panes, cursors and message. Only the files of tui use it. */
#ifndef IFCPORTS_TUI_STATE_H
#define IFCPORTS_TUI_STATE_H

#include "draw/plan.h"
#include "draw/schematic.h"
#include "report/table.h"
#include "session/session.h"
#include "tui/paint.h"
#include "tui/request.h"
#include "tui/terminal.h"
#include "tutor/lesson.h"

enum tui_pane_id {
    TUI_ELEMENTS,
    TUI_PORTS,
    TUI_CONNECTIONS,
    TUI_ISSUES,
    TUI_DIAGRAM, /* the schematic or the plan; the panes before it are lists */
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
    const struct tui_pane_type *type; /* NULL while no diagram is shown */
    struct arena arena;
    ARRAY(struct tui_row) rows;
    size_t item_count; /* counts the items of folded groups too, and no headings */
    size_t cursor;
    size_t top;
    struct tui_box box; /* no width while it is not shown */
    bool is_stale;      /* its rows must be listed again */
};

/* The version of the model, waivers, filter and walk that the panes show. */
struct tui_basis {
    uint64_t openings;
    uint64_t revision;
    const void *waivers;
    const void *filter;
    const void *walk;
};

/* The state of the two diagrams. */
struct tui_picture {
    bool must_follow; /* the selection has moved in another pane */
    step_id root;     /* of the schematic */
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
    const struct draw_symbols *symbols;
    bool is_ascii;
    bool has_hung_up;
    uint32_t unread; /* a key that closed a dialog and is to be read again, or 0 */

    struct tui_basis basis;
    struct arena view_arena;
    struct report_view view; /* it has no issues where memory ran out */
    struct tui_pane panes[TUI_PANE_COUNT];
    struct tui_picture picture;
    struct tui_box body; /* all between the title bar, or the lesson, and the hint line */

    size_t element_count;
    size_t port_count;

    enum tui_pane_id focus;
    enum tui_pane_id beside_diagram; /* the list that had the focus last */
    step_id element;                 /* whose ports and connections are shown */
    step_id selection;               /* the session's, when the cursors were last put on it */
    step_id mark;
    bool is_zoomed;
    bool shows_all;
    bool shows_notes;
    enum tui_order sorting;
    enum tui_order grouping; /* TUI_BY_NUMBER for none */
    struct map folds; /* maps the hash of a title to 1 if unfolded by the user, 2 if folded */

    struct error message; /* on the bottom lines, until the next key */
    enum tui_style message_style;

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
    return node->element ? node->element->record.id : node->record.id;
}

/* NULL in an empty pane. */
const struct tui_row *tui_row_at_cursor(const struct tui_browser *browser, enum tui_pane_id pane);

/* The record that an item stands for; for an issue, its first subject. */
step_id tui_record_of(const struct report_row *item);

static inline struct report_reader tui_reader(struct tui_browser *browser, struct report_row row)
{
    return (struct report_reader){.net = tui_net(browser), .arena = &browser->scratch, .row = row};
}

/* Sets the message that stands below the panes until the next key. */
void tui_say(struct tui_browser *browser, enum tui_style style, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Waits for an event. After a hang-up it always gives TUI_HANG_UP, so that every dialog ends. */
struct tui_event tui_next_event(struct tui_browser *browser);

#endif
