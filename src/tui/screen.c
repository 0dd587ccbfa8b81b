#include "tui/screen.h"

#include "base/shorten.h"
#include "base/text.h"
#include "base/words.h"

#include "net/label.h"
#include "net/short_label.h"
#include "tui/cells.h"
#include "tui/layout.h"
#include "tui/lesson_panel.h"
#include "tui/list.h"
#include "tui/names.h"
#include "tui/title_bar.h"

/* From this width on an issue's message fits in two lines. */
enum { WIDE = 120 };

/* The keys for the first word of a hint; NULL where one of its requests has none. */
static const char *keys_of(struct tui_browser *browser, const char *word)
{
    struct arena *arena = &browser->scratch;
    string_array parts = words_split_at(arena, word, '/');

    for (size_t i = 0; i < parts.count; i++) {
        const enum tui_request request = tui_request_named(parts.items[i], arena);

        if (request == TUI_REQUEST_COUNT)
            continue;
        const string_array keys = tui_keys_for(&browser->bindings, request, arena);
        if (keys.count == 0)
            return NULL;
        parts.items[i] = keys.items[0];
    }
    return buffer_join(arena, &parts, "/");
}

/* Hints that do not fit are left out, but never the last. */
static void draw_hints(struct tui_browser *browser, int y, const char *hints)
{
    struct arena *arena = &browser->scratch;
    const int width = tui_screen().width;
    ARRAY(struct tui_cell) pairs = {0}; /* each a key, which ends in its meaning */
    int used = 1;

    for (const char *at = hints; *at; at += strspn(at, " ")) {
        const char *gap = strstr(at, "  ");
        const char *pair = arena_copy(arena, at, gap ? (size_t)(gap - at) : strlen(at));
        const char *meaning = pair + strcspn(pair, " ");
        const char *keys = keys_of(browser, arena_copy(arena, pair, (size_t)(meaning - pair)));
        const bool quits = strcmp(pair, "close close") == 0 && !tui_has_closable(browser);

        if (keys)
            ARRAY_PUSH(arena, &pairs,
                       (struct tui_cell){keys, TUI_ACCENT, .ending = quits ? " quit" : meaning});
        at = gap ? gap : "";
    }
    for (size_t i = 0; i < pairs.count; i++) {
        const struct tui_cell *pair = &pairs.items[i];
        const struct tui_cell *last = &pairs.items[pairs.count - 1];
        const size_t needed = text_width(pair->text) + text_width(pair->ending) + 2 +
                              text_width(last->text) + text_width(last->ending);

        if (pair != last && used + (int)needed > width)
            continue;
        used += tui_put(used, y, width - used, pair->style, pair->text);
        used += tui_put(used, y, width - used, TUI_DIM, pair->ending) + 2;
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
    tui_draw_title_bar(browser);
    draw_hints(browser, screen.height - height - 1, footer.hints);
    for (int i = 0; i < height - footer.reserves_line && i < (int)lines.count; i++)
        (void)tui_put(1, screen.height - height + i, screen.width - 1, footer.style,
                      lines.items[i]);
    browser->body = (struct tui_box){0, 1, screen.width, screen.height - height - 2};
    if (browser->lesson)
        tui_draw_lesson(browser);
}

bool tui_has_closable(const struct tui_browser *browser)
{
    return browser->shows_output || browser->is_zoomed || browser->panes[TUI_DIAGRAM].type ||
           browser->session->place.walk_title;
}

/* Keeps the start of a walk's title, which says what sort of walk it is, beside the filter. */
static const char *fit_walk(struct tui_browser *browser, size_t room)
{
    const struct session_place *place = &browser->session->place;
    struct arena *arena = &browser->scratch;
    const char *ellipsis = browser->symbols->ellipsis;
    const size_t start = strlen("Downstream");
    const size_t least = start + text_width(ellipsis) + strlen("/ ");
    const char *filter = "";

    if (place->filter.count > 0 && room > least) {
        filter = text_printable(arena, buffer_join(arena, &place->filter, " "));
        filter = arena_format(arena, "/%s ", shorten_end(arena, filter, room - least, ellipsis));
    }
    return arena_format(arena, "%s%s", filter,
                        shorten_after(arena, text_printable(arena, place->walk_title), start,
                                      room - text_width(filter), ellipsis));
}

static const char *title_of(struct tui_browser *browser, enum tui_pane_id id)
{
    enum { TRIMMINGS = 6, SHORTEST_SUBTITLE = 6 };
    const struct tui_pane *pane = &browser->panes[id];
    struct arena *arena = &browser->scratch;
    const char *title = id >= TUI_DIAGRAM ? pane->type->name
                                          : arena_format(arena, "%d %s (%zu)", id + 1,
                                                         pane->type->name, pane->item_count);
    const char *subtitle = text_printable(arena, pane->type->subtitle(browser));
    const int room = pane->box.width - TRIMMINGS - (int)text_width(title);

    if (!*subtitle || room < (id == TUI_ISSUES ? (int)text_width(subtitle) : SHORTEST_SUBTITLE))
        return title;
    if (id == TUI_ELEMENTS && browser->session->place.walk_title &&
        (int)text_width(subtitle) > room)
        return arena_format(arena, "%s %s", title, fit_walk(browser, (size_t)room));
    /* A filter keeps both its ends; an element's name keeps its telling words. */
    if (!pane->type->is_of_element)
        return arena_format(
            arena, "%s %s", title,
            shorten_middle(arena, subtitle, (size_t)room, browser->symbols->ellipsis));
    shorten_distinct(arena, &(string_array){&subtitle, 1, 0}, (size_t)room - strlen("of "),
                     browser->symbols->ellipsis);
    return arena_format(arena, "%s of %s", title, subtitle);
}

void tui_draw_body(struct tui_browser *browser)
{
    tui_lay_out(browser);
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

/* In the order in which the request drops things. */
static const char *clearing_hint(const struct tui_browser *browser)
{
    if (browser->session->place.filter.count > 0)
        return "clear unfilter  ";
    if (browser->ticks.count > 0)
        return "clear untag  ";
    return browser->mark ? "clear unmark  " : "";
}

static const char *hints_of(struct tui_browser *browser)
{
    const struct tui_row *row = tui_row_at_cursor(browser, browser->focus);
    const char *hints = browser->panes[browser->focus].type->hints;

    if (browser->focus == TUI_DIAGRAM)
        return hints;
    if (browser->ticks.count > 0)
        hints = "tag tag  tag-all all  fix fix  waive waive  flip flip  disconnect disconnect  "
                "assign assign  copy-tag copy  help help";
    else if (browser->mark && browser->focus != TUI_ISSUES)
        hints =
            "mark move the mark  next-pane pane  filter filter  tag tag  follow follow  help help";
    else if (browser->focus == TUI_PORTS && row && net_is_open(row->item.node))
        hints = "follow suggest partners  mark mark  flip flip  undo undo  next-pane pane  details "
                "details  command command  close close  help help";
    return arena_format(&browser->scratch, "%s%s%s",
                        browser->mark ? "connect connect to the mark  " : "",
                        clearing_hint(browser), hints);
}

/* A diagram has no rows, so there the selection is described as its list would. */
static const char *describe_cursor(struct tui_browser *browser)
{
    const struct tui_row *row = tui_row_at_cursor(browser, browser->focus);
    const struct net_node *node = net_node_of(tui_net(browser), browser->selection);
    struct query_reader reader =
        tui_reader(browser, row ? row->item : (struct query_row){.node = node});

    if (row && row->group)
        return row->item.issue ? row->item.issue->rule->meaning : "";
    if (browser->focus == TUI_DIAGRAM && node)
        return browser->panes[node->category == NET_PORT ? TUI_PORTS : TUI_ELEMENTS].type->describe(
            &reader);
    return row ? browser->panes[browser->focus].type->describe(&reader) : "";
}

/* The mark and the ticks, which may be out of view. */
static const char *describe_state(struct tui_browser *browser)
{
    const struct net *net = tui_net(browser);
    struct buffer text = {.arena = &browser->scratch};

    if (browser->ticks.count > 0)
        buffer_format(&text, "+ %zu tagged.  ", browser->ticks.count);
    if (browser->mark)
        buffer_format(&text, "* %s (%s) is marked.  ",
                      net_short_label(net_node_of(net, browser->mark), text.arena),
                      tui_id(browser, browser->mark));
    return buffer_text(&text);
}

void tui_draw(struct tui_browser *browser)
{
    struct arena *arena = &browser->scratch;
    const int width = tui_screen().width;
    struct tui_footer footer = {
        .hints = hints_of(browser),
        .text =
            text_printable(arena, arena_format(arena, "%s%s", describe_state(browser),
                                               tui_shorten_ids(browser, describe_cursor(browser)))),
        .least_lines = 1};

    /* An issue's message has a fixed room, so that the panes do not jump from row to row. */
    if (browser->focus == TUI_ISSUES && tui_row_at_cursor(browser, TUI_ISSUES))
        footer.least_lines = width < WIDE && !browser->lesson ? 3 : 2;
    else
        footer.text = shorten_end(arena, footer.text, width > 2 ? (size_t)width - 1 : 1,
                                  browser->symbols->ellipsis);
    if (browser->message.message[0] != '\0') {
        footer.text = tui_shorten_ids(browser, browser->message.message);
        footer.style = browser->message_style;
    }
    tui_draw_surround(browser, footer);
    tui_draw_body(browser);
    tui_end_frame(-1, -1);
}
