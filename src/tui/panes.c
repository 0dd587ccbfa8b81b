#include "tui/panes.h"

#include "base/number.h"
#include "base/shorten.h"
#include "base/text.h"
#include "net/label.h"
#include "tui/lines.h"
#include "tui/rows.h"

/* What narrows and orders the elements. */
static const char *describe_narrowing(struct tui_browser *browser)
{
    const struct session_place *place = &browser->session->place;
    struct arena *arena = &browser->scratch;
    struct buffer text = {.arena = arena};

    buffer_add_text(&text, text_or(place->walk_title, ""));
    if (place->filter.count > 0)
        buffer_add_item(&text, " ",
                        arena_format(arena, "/%s", buffer_join(arena, &place->filter, " ")));
    if (browser->sorting != TUI_BY_NUMBER)
        buffer_add_item(&text, ", ",
                        arena_format(arena, "by %s", tui_order_names[browser->sorting]));
    return buffer_text(&text);
}

/* What follows the pane's name and count. */
static const char *subtitle_of(struct tui_browser *browser, enum tui_pane_id id)
{
    const struct net *net = tui_net(browser);
    const size_t notes = browser->view.issues ? browser->view.issues->counts[CHECK_NOTE] : 0;
    struct arena *arena = &browser->scratch;

    if (id == TUI_ELEMENTS)
        return describe_narrowing(browser);
    if (id == TUI_ISSUES && browser->view.passes)
        return "of those shown";
    if (id == TUI_ISSUES && notes > 0 && !browser->shows_notes)
        return arena_format(arena, "t: %s", number_counted(arena, notes, "note"));
    if (id == TUI_ISSUES)
        return "";
    if (browser->shows_all || !browser->element)
        return "of all";
    return arena_format(arena, "of %s", net_label(net, net_node_of(net, browser->element), arena));
}

static const char *title_of(struct tui_browser *browser, enum tui_pane_id id)
{
    enum { TRIMMINGS = 6, SHORTEST_SUBTITLE = 6 };
    const struct tui_pane *pane = &browser->panes[id];
    struct arena *arena = &browser->scratch;
    const char *title =
        arena_format(arena, "%d %s (%zu)", id + 1, tui_pane_forms[id].name, pane->item_count);
    const char *subtitle = text_printable(arena, subtitle_of(browser, id));
    const int room = pane->box.width - TRIMMINGS - (int)text_width(title);

    if (!*subtitle || room < SHORTEST_SUBTITLE)
        return title;
    return arena_format(
        arena, "%s %s", title,
        shorten_middle(arena, subtitle, (size_t)room, draw_symbols(browser->is_ascii)->ellipsis));
}

static void draw_emptiness(const struct tui_browser *browser, enum tui_pane_id id,
                           struct tui_box box)
{
    const bool is_filtered = browser->view.passes && (id == TUI_ELEMENTS || id == TUI_ISSUES);
    const char *text = is_filtered ? "None here. Backspace returns." : tui_pane_forms[id].if_empty;

    if (box.height > 0)
        (void)tui_put(box.x + 1, box.y, box.width - 1, id == TUI_ISSUES ? TUI_GOOD : TUI_DIM, text);
}

void tui_draw_pane(struct tui_browser *browser, enum tui_pane_id id, bool joins_above)
{
    struct tui_pane *pane = &browser->panes[id];
    const struct tui_box inside = tui_inside(pane->box);
    const bool has_focus = browser->focus == id;
    struct tui_line *lines = ARENA_NEW(&browser->scratch, struct tui_line, (size_t)inside.height);
    size_t count = 0;

    tui_frame(pane->box, title_of(browser, id), has_focus, joins_above, browser->is_ascii);
    pane->top = tui_scrolled(pane->top, pane->cursor, pane->rows.count, inside.height);
    for (; lines && count < (size_t)inside.height && pane->top + count < pane->rows.count; count++)
        lines[count] = tui_line_of(browser, id, &pane->rows.items[pane->top + count], inside.width);
    if (count == 0)
        draw_emptiness(browser, id, inside);
    else
        tui_draw_columns(inside, tui_pane_forms[id].columns, lines, count, pane->cursor - pane->top,
                         has_focus, draw_symbols(browser->is_ascii)->ellipsis, &browser->scratch);
}
