/* The overview, which has the whole screen while it has the focus. tui/overview.h gives its rows.
 */
#include "base/text.h"
#include "ifc/amount.h"
#include "net/label.h"
#include "query/columns.h"
#include "tui/cells.h"
#include "tui/commands.h"
#include "tui/edit_requests.h"
#include "tui/list.h"
#include "tui/overview.h"
#include "tui/selection.h"

#include <string.h>

static struct tui_topic *topic_at_cursor(const struct tui_browser *browser)
{
    const size_t cursor = browser->panes[TUI_OVERVIEW].cursor;

    return cursor < browser->topics.count ? &browser->topics.items[cursor] : NULL;
}

/* The cursor never rests on a heading, and a heading is never last. */
static void move(struct tui_browser *browser, long rows)
{
    size_t *cursor = &browser->panes[TUI_OVERVIEW].cursor;

    *cursor = tui_moved(*cursor, rows, browser->topics.count);
    if (topic_at_cursor(browser) && topic_at_cursor(browser)->kind == TUI_TOPIC_HEADING)
        *cursor = rows < 0 && *cursor > 0 ? *cursor - 1 : *cursor + 1;
}

static void renew(struct tui_browser *browser)
{
    struct tui_pane *pane = &browser->panes[TUI_OVERVIEW];

    if (!pane->is_stale)
        return;
    arena_free(&pane->arena);
    browser->topics = tui_list_topics(browser, &pane->arena);
    pane->is_stale = false;
    move(browser, 0);
}

static const char *text_of(struct tui_browser *browser, struct tui_topic *topic)
{
    tui_read_topic(browser, topic, &browser->panes[TUI_OVERVIEW].arena);
    return browser->is_ascii ? ifc_units_in_ascii(topic->text, &browser->scratch) : topic->text;
}

static struct tui_line line_of(struct tui_browser *browser, struct tui_topic *topic)
{
    if (topic->kind == TUI_TOPIC_HEADING)
        return (struct tui_line){.across = {topic->name, TUI_BOLD, NULL, NULL}};
    const char *text = text_of(browser, topic);
    const enum check_severity severity = topic->rule ? topic->rule->severity : CHECK_SEVERITY_COUNT;

    return (struct tui_line){
        .cells = {{.text = " "},
                  {.text = topic->name,
                   .style = topic->rule ? tui_severity_style(severity) : TUI_ACCENT,
                   .ending = topic->is_namesake
                                 ? arena_format(&browser->scratch, " %s",
                                                tui_id(browser, topic->node->record.id))
                                 : NULL},
                  {.text = arena_format(&browser->scratch, " %s", text_or(topic->brief, text)),
                   .fuller = arena_format(&browser->scratch, " %s", text)}},
        .flag = tui_flag_for(severity)};
}

/* Rows in view that have one name get their ids. */
static void find_namesakes(struct tui_browser *browser, size_t first, size_t end)
{
    struct tui_topic *topics = browser->topics.items;

    for (size_t i = first; i < end; i++) {
        tui_read_topic(browser, &topics[i], &browser->panes[TUI_OVERVIEW].arena);
        for (size_t j = first; topics[i].node && j < i; j++) {
            if (topics[j].node && strcmp(topics[i].name, topics[j].name) == 0)
                topics[i].is_namesake = topics[j].is_namesake = true;
        }
    }
}

static void draw(struct tui_browser *browser, struct tui_box box)
{
    struct tui_pane *pane = &browser->panes[TUI_OVERVIEW];
    struct tui_grid grid = {
        .layouts = {{0}, {.least = 24, .share = 1}, {30, 3, .keeps_start = true}},
        .lines = ARENA_NEW(&browser->scratch, struct tui_line, (size_t)box.height),
        .has_focus = true,
        .ellipsis = browser->symbols->ellipsis};

    renew(browser);
    pane->top = tui_scrolled(pane->top, pane->cursor, browser->topics.count, box.height);
    grid.cursor = pane->cursor - pane->top;
    const size_t left = browser->topics.count - pane->top;
    grid.count = !grid.lines ? 0 : left < (size_t)box.height ? left : (size_t)box.height;
    find_namesakes(browser, pane->top, pane->top + grid.count);
    for (size_t i = 0; i < grid.count; i++)
        grid.lines[i] = line_of(browser, &browser->topics.items[pane->top + i]);
    tui_draw_grid(&grid, box, &browser->scratch);
}

/* The overview is of the whole model, so what it leads to is shown with no filter. */
static void leave_for(struct tui_browser *browser, enum tui_pane_id pane,
                      struct session_place place)
{
    session_remember(browser->session);
    browser->session->place = place;
    tui_open_diagram(browser, NULL);
    tui_update(browser);
    browser->focus = browser->beside_diagram = pane;
}

static void enter_issues(struct tui_browser *browser, const struct check_rule *rule)
{
    struct tui_pane *pane = &browser->panes[TUI_ISSUES];

    browser->shows_notes |= rule && rule->severity == CHECK_NOTE;
    pane->is_stale = true;
    leave_for(browser, TUI_ISSUES, (struct session_place){.selection = browser->selection});
    for (size_t i = 0; i < pane->rows.count; i++) {
        const struct tui_row *row = &pane->rows.items[i];

        if (row->group && (!rule || row->item.issue->rule == rule)) {
            tui_fold(browser, TUI_ISSUES, row->group, false);
            tui_update(browser);
            pane->top = i;
            pane->cursor = tui_moved(i, 1, pane->rows.count);
            break;
        }
    }
    browser->is_next_issue_due = false;
    tui_select_cursor(browser);
}

static void enter_system(struct tui_browser *browser, const struct tui_topic *topic)
{
    struct arena *arena = &browser->session->arena;
    const net_nodes elements = tui_elements_of(topic->node, &browser->scratch);

    if (elements.count == 0)
        tui_say(browser, TUI_WARNING, "%s has no elements.", topic->name);
    else
        leave_for(browser, TUI_ELEMENTS,
                  (struct session_place){.walk = net_ids_of(&elements, arena),
                                         .walk_title = arena_string(arena, topic->name)});
}

static void enter(struct tui_browser *browser)
{
    const struct tui_topic *topic = topic_at_cursor(browser);

    if (!topic)
        return;
    if (topic->kind == TUI_TOPIC_ISSUES) {
        enter_issues(browser, topic->rule);
    } else if (topic->kind == TUI_TOPIC_SYSTEM) {
        enter_system(browser, topic);
    } else if (topic->kind == TUI_TOPIC_PLANT) {
        leave_for(browser, TUI_ELEMENTS,
                  (struct session_place){.selection = topic->node->record.id});
        (void)tui_run(browser, "serves %s", tui_id(browser, browser->selection));
    } else if (topic->name[strlen(topic->name) - 1] == ' ') {
        tui_edit_command(browser, topic->name);
    } else {
        (void)tui_run(browser, "%s", topic->name);
    }
}

static void click(struct tui_browser *browser, int x, int y)
{
    const struct tui_pane *pane = &browser->panes[TUI_OVERVIEW];
    const long rows = (long)pane->top + y - (long)pane->cursor;

    (void)x;
    if (rows == 0)
        enter(browser);
    else
        move(browser, rows);
}

/* No key acts on the selection or the tagged rows, since neither is in sight. */
static bool take(struct tui_browser *browser, enum tui_request request)
{
    switch (request) {
    case TUI_DO_FOLLOW:
        enter(browser);
        return true;
    case TUI_DO_OVERVIEW:
    case TUI_DO_NEXT_PANE:
    case TUI_DO_PREVIOUS_PANE:
    case TUI_DO_BACK:
    case TUI_DO_CLEAR:
        browser->focus = browser->behind_overview;
        return true;
    case TUI_DO_NEXT_ISSUE:
    case TUI_DO_PREVIOUS_ISSUE:
    case TUI_DO_FILTER:
    case TUI_DO_NEXT_DIAGRAM:
        browser->focus = browser->behind_overview;
        return false;
    case TUI_DO_ELEMENTS:
    case TUI_DO_PORTS:
    case TUI_DO_CONNECTIONS:
    case TUI_DO_ISSUES:
    case TUI_DO_REPAIR:
    case TUI_DO_UNDO:
    case TUI_DO_REDO:
    case TUI_DO_COMMAND:
    case TUI_DO_HELP:
    case TUI_DO_CLOSE:
    case TUI_DO_QUIT:
    case TUI_DO_HINT:
    case TUI_DO_RESTART:
    case TUI_DO_LESSONS:
        return false;
    default:
        if (tui_motion_of(request, 1) != 0)
            return false;
        tui_say(browser, TUI_PLAIN, "That key is for the panes, which %s shows.",
                tui_key_for(browser, TUI_DO_NEXT_PANE));
        return true;
    }
}

static const char *subtitle(struct tui_browser *browser)
{
    const struct tui_pane *pane = &browser->panes[TUI_OVERVIEW];
    const int height = tui_inside(pane->box).height;

    renew(browser);
    const size_t end =
        tui_scrolled(pane->top, pane->cursor, browser->topics.count, height) + (size_t)height;
    return end < browser->topics.count
               ? arena_format(&browser->scratch, "(%zu more below)", browser->topics.count - end)
               : "";
}

static const char *describe_cursor(struct tui_browser *browser)
{
    renew(browser);
    struct tui_topic *topic = topic_at_cursor(browser);

    if (!topic)
        return "";
    const char *text = text_of(browser, topic);
    if (!topic->node)
        return topic->rule ? text : "";
    struct query_reader reader = tui_reader(browser, (struct query_row){.node = topic->node});
    const char *room = topic->kind == TUI_TOPIC_PLANT ? query_cell(&reader, "room") : NULL;
    return arena_format(reader.arena, "%s (%s)%s: %s", topic->name,
                        tui_id(browser, topic->node->record.id),
                        room ? arena_format(reader.arena, ", in room %s", room) : "", text);
}

const struct tui_pane_type tui_overview_pane = {
    .name = "Overview",
    .hints = "follow go there  next-pane panes  next-issue issue  repair repair  close close  "
             "command command  filter filter  next-diagram diagram  undo undo  help help",
    .subtitle = subtitle,
    .draw = draw,
    .describe_cursor = describe_cursor,
    .move = move,
    .click = click,
    .take = take,
};
