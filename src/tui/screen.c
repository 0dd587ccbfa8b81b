#include "tui/screen.h"

#include "base/number.h"
#include "base/shorten.h"
#include "base/text.h"
#include "net/label.h"
#include "tui/cells.h"
#include "tui/lesson_panel.h"
#include "tui/list.h"

enum { NARROWEST_GRID = 70, LOWEST_GRID = 9, WIDE = 120 };

static void draw_title_bar(struct tui_browser *browser)
{
    struct arena *arena = &browser->scratch;
    const struct document *document = browser->session->document;
    const struct check_result *issues = browser->view.issues;
    const int width = tui_screen().width;
    const char *state = browser->session->options.is_read_only ? " [read-only]" : "";
    const char *facts = arena_format(
        arena, "%s  %s  %s  %s  ", editor_is_modified(&document->editor) ? " [+]" : state,
        document->model.label, number_counted(arena, browser->element_count, "element"),
        number_counted(arena, browser->port_count, "port"));
    const char *counts[] = {
        arena_format(arena, "%s  ",
                     number_counted(arena, issues ? issues->counts[CHECK_ERROR] : 0, "error")),
        number_counted(arena, issues ? issues->counts[CHECK_WARNING] : 0, "warning")};
    const int room =
        width - 1 - (int)(text_width(facts) + text_width(counts[0]) + text_width(counts[1]));
    int used =
        1 + tui_put(1, 0, width - 1, TUI_BOLD,
                    shorten_middle(arena, text_printable(arena, file_base_name(document->name)),
                                   room > 14 ? (size_t)room : 14, browser->symbols->ellipsis));

    used += tui_put(used, 0, width - used, TUI_PLAIN, facts);
    for (enum check_severity severity = CHECK_ERROR; issues && severity < CHECK_NOTE; severity++)
        used += tui_put(used, 0, width - used,
                        issues->counts[severity] > 0 ? tui_severity_style(severity) : TUI_PLAIN,
                        counts[severity]);
}

/* Hints that do not fit are left out, but never the last. */
static void draw_hints(struct tui_browser *browser, int y, const char *hints)
{
    const int width = tui_screen().width;
    const char *last = hints;
    int used = 1;

    while (strstr(last, "  "))
        last = strstr(last, "  ") + 2;
    for (const char *at = hints; *at;) {
        const size_t length = at == last ? strlen(at) : (size_t)(strstr(at, "  ") - at) + 2;
        const size_t key = strcspn(at, " ");

        if (at == last || used + (int)(length + strlen(last)) <= width) {
            used +=
                tui_put(used, y, width - used, TUI_ACCENT, arena_copy(&browser->scratch, at, key));
            used += tui_put(used, y, width - used, TUI_DIM,
                            arena_copy(&browser->scratch, at + key, length - key));
        }
        at += length;
    }
}

void tui_draw_surround(struct tui_browser *browser, struct tui_footer footer)
{
    const struct tui_box screen = tui_screen();
    const string_array lines = text_wrap(
        &browser->scratch, text_printable_lines(&browser->scratch, text_or(footer.text, "")),
        screen.width > 2 ? (size_t)screen.width - 1 : 2);
    const int most = screen.height / 3 > 1 ? screen.height / 3 : 1;
    int height = (int)lines.count > footer.least_lines ? (int)lines.count : footer.least_lines;

    height = (height < most ? height : most) + footer.reserves_line;
    tui_begin_frame();
    draw_title_bar(browser);
    draw_hints(browser, screen.height - height - 1, footer.hints);
    for (int i = 0; i < height - footer.reserves_line && i < (int)lines.count; i++)
        (void)tui_put(1, screen.height - height + i, screen.width - 1, footer.style,
                      lines.items[i]);
    browser->body = (struct tui_box){0, 1, screen.width, screen.height - height - 2};
    if (browser->lesson)
        tui_draw_lesson(browser);
}

static void lay_out(struct tui_browser *browser)
{
    const struct tui_box body = browser->body;
    struct tui_pane *panes = browser->panes;
    const int left = panes[TUI_DIAGRAM].type ? body.width * 3 / 8 : body.width / 2;
    /* The middle line belongs to both rows of panes. */
    const int upper =
        body.height < 2 * LOWEST_GRID ? (body.height + 2) / 2 : (body.height + 1) * 11 / 20;
    const int lower = body.height - upper + 1;

    for (size_t i = 0; i < TUI_PANE_COUNT; i++)
        panes[i].box = (struct tui_box){0};
    if (browser->is_zoomed || body.width < NARROWEST_GRID || body.height < LOWEST_GRID) {
        panes[browser->focus].box = body;
    } else if (panes[TUI_DIAGRAM].type) {
        panes[browser->focus == TUI_DIAGRAM ? browser->beside_diagram : browser->focus].box =
            (struct tui_box){0, body.y, left, body.height};
        panes[TUI_DIAGRAM].box = (struct tui_box){left, body.y, body.width - left, body.height};
    } else {
        panes[TUI_ELEMENTS].box = (struct tui_box){0, body.y, left, upper};
        panes[TUI_PORTS].box = (struct tui_box){left, body.y, body.width - left, upper};
        panes[TUI_CONNECTIONS].box = (struct tui_box){0, body.y + upper - 1, left, lower};
        panes[TUI_ISSUES].box =
            (struct tui_box){left, body.y + upper - 1, body.width - left, lower};
    }
}

static const char *title_of(struct tui_browser *browser, enum tui_pane_id id)
{
    enum { TRIMMINGS = 6, SHORTEST_SUBTITLE = 6 };
    const struct tui_pane *pane = &browser->panes[id];
    struct arena *arena = &browser->scratch;
    const char *title = id == TUI_DIAGRAM ? pane->type->name
                                          : arena_format(arena, "%d %s (%zu)", id + 1,
                                                         pane->type->name, pane->item_count);
    const char *subtitle = text_printable(arena, pane->type->subtitle(browser));
    const int room = pane->box.width - TRIMMINGS - (int)text_width(title);

    if (!*subtitle || room < SHORTEST_SUBTITLE)
        return title;
    return arena_format(arena, "%s %s", title,
                        shorten_middle(arena, subtitle, (size_t)room, browser->symbols->ellipsis));
}

void tui_draw_body(struct tui_browser *browser)
{
    lay_out(browser);
    for (enum tui_pane_id id = 0; id < TUI_PANE_COUNT; id++) {
        const struct tui_pane *pane = &browser->panes[id];

        if (pane->box.width <= 0)
            continue;
        tui_frame(pane->box, title_of(browser, id), browser->focus == id,
                  pane->box.y > browser->body.y, browser->is_ascii);
        if (pane->type->draw)
            pane->type->draw(browser, tui_inside(pane->box));
        else
            tui_draw_list(browser, id, tui_inside(pane->box));
    }
}

static const char *hints_of(const struct tui_browser *browser)
{
    const struct tui_row *row = tui_row_at_cursor(browser, browser->focus);

    if (browser->mark && browser->focus < TUI_ISSUES)
        return "c connect to the mark  m move the mark  Esc unmark  Tab pane  / filter  Enter "
               "follow  ? help";
    if (browser->focus == TUI_PORTS && row && net_is_open(row->item.node))
        return "Enter suggest partners  m mark  f flip  u undo  Tab pane  i details  : command  q "
               "quit  ? help";
    return browser->panes[browser->focus].type->hints;
}

/* A diagram has no rows, so there the selection is described as its list would. */
static const char *describe_cursor(struct tui_browser *browser)
{
    const struct tui_row *row = tui_row_at_cursor(browser, browser->focus);
    const struct net_node *node = net_node_of(tui_net(browser), browser->selection);
    struct report_reader reader =
        tui_reader(browser, row ? row->item : (struct report_row){.node = node});

    if (row && row->group)
        return row->group->first.issue ? row->group->first.issue->rule->meaning : "";
    if (browser->focus == TUI_DIAGRAM && node)
        return browser->panes[node->role == NET_PORT ? TUI_PORTS : TUI_ELEMENTS].type->describe(
            &reader);
    return row ? browser->panes[browser->focus].type->describe(&reader) : "";
}

/* One line on the row under the cursor, and on the mark. */
static const char *describe_briefly(struct tui_browser *browser)
{
    struct arena *arena = &browser->scratch;
    const int width = tui_screen().width;
    const char *text = describe_cursor(browser);

    if (browser->mark)
        text = arena_format(arena, "* %s is marked.  %s",
                            net_mention(tui_net(browser), browser->mark, arena), text);
    return shorten_end(arena, text_printable(arena, text), width > 2 ? (size_t)width - 1 : 1,
                       browser->symbols->ellipsis);
}

void tui_draw(struct tui_browser *browser)
{
    struct tui_footer footer = {.hints = hints_of(browser), .least_lines = 1};

    if (browser->focus == TUI_ISSUES && tui_row_at_cursor(browser, TUI_ISSUES)) {
        /* An issue's message has a fixed room, so that the panes do not jump from row to row. */
        footer.least_lines = tui_screen().width < WIDE && !browser->lesson ? 3 : 2;
        footer.text = text_printable(&browser->scratch, describe_cursor(browser));
    } else {
        footer.text = describe_briefly(browser);
    }
    if (browser->message.message[0] != '\0') {
        footer.text = browser->message.message;
        footer.style = browser->message_style;
    }
    tui_draw_surround(browser, footer);
    tui_draw_body(browser);
    tui_end_frame(-1, -1);
}
