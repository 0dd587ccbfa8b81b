#include "tui/screen.h"

#include "base/ascii.h"
#include "base/shorten.h"
#include "base/text.h"

#include "net/label.h"
#include "net/short_label.h"
#include "tui/cells.h"
#include "tui/hints.h"
#include "tui/layout.h"
#include "tui/lesson_panel.h"
#include "tui/list.h"
#include "tui/names.h"
#include "tui/title_bar.h"

/* From this width on an issue's message fits in two lines. */
enum { WIDE = 120 };

/* In a dialog the hint line has all the keys, and in the panes the help has. */
static const char *idle_notice(struct tui_browser *browser, const char *hints)
{
    return arena_format(&browser->scratch, "%s does nothing here. %s", browser->idle_key,
                        ascii_ends_with(hints, "help help")
                            ? arena_format(&browser->scratch, "%s lists the keys.",
                                           tui_key_for(browser, TUI_DO_HELP))
                            : "The line above has the keys that work.");
}

int tui_most_footer_lines(void)
{
    return tui_screen().height / 3 > 1 ? tui_screen().height / 3 : 1;
}

void tui_draw_surround(struct tui_browser *browser, struct tui_footer footer)
{
    const struct tui_box screen = tui_screen();

    if (browser->idle_key[0]) {
        footer.text = idle_notice(browser, footer.hints);
        footer.style = TUI_WARNING;
    }
    const string_array lines = text_wrap(
        &browser->scratch, text_printable_lines(&browser->scratch, text_or(footer.text, "")),
        screen.width > 2 ? (size_t)screen.width - 1 : 2);
    const int most = tui_most_footer_lines();
    int height = (int)lines.count > footer.least_lines ? (int)lines.count : footer.least_lines;

    height = (height < most ? height : most) + footer.reserves_line;
    tui_begin_frame();
    tui_draw_title_bar(browser);
    tui_draw_hints(browser, screen.height - height - 1, footer.hints);
    for (int i = 0; i < height - footer.reserves_line && i < (int)lines.count; i++)
        (void)tui_put(1, screen.height - height + i, screen.width - 1, footer.style,
                      lines.items[i]);
    browser->body = (struct tui_box){0, 1, screen.width, screen.height - height - 2};
    if (browser->lesson)
        tui_draw_lesson(browser);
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
    shorten_distinct(arena, &(string_array){&subtitle, 1, 0}, &browser->families,
                     (size_t)room - strlen("of "), browser->symbols->ellipsis);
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

/* A diagram has no rows, so there the selection is described as its list would. */
static const char *describe_cursor(struct tui_browser *browser)
{
    const struct tui_row *row = tui_row_at_cursor(browser, browser->focus);
    const struct net_node *node = net_node_of(tui_net(browser), browser->selection);
    struct query_reader reader =
        tui_reader(browser, row ? row->item : (struct query_row){.node = node});

    if (browser->panes[browser->focus].type->describe_cursor)
        return browser->panes[browser->focus].type->describe_cursor(browser);
    if (browser->focus == TUI_DIAGRAM && tui_issue_at_cursor(browser))
        return check_message(reader.net, tui_issue_at_cursor(browser), reader.arena);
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
        .hints = tui_hints_here(browser),
        .text =
            text_printable(arena, arena_format(arena, "%s%s", describe_state(browser),
                                               tui_shorten_ids(browser, describe_cursor(browser)))),
        .least_lines = 1};

    /* An issue's message has a fixed room, so that the panes do not jump from row to row. */
    if (tui_issue_at_cursor(browser))
        footer.least_lines = width < WIDE && !browser->lesson ? 3 : 2;
    else if (browser->focus == TUI_OVERVIEW)
        footer.least_lines = 2;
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
