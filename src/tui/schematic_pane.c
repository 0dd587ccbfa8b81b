/* The schematic: the network as a tree of rows that starts at one element. */
#include "draw/schematic_text.h"
#include "net/short_label.h"
#include "tui/cells.h"
#include "tui/pane.h"
#include "tui/selection.h"

static void make_schematic(struct tui_browser *browser)
{
    struct tui_pane *pane = &browser->panes[TUI_DIAGRAM];
    const struct net_node *root = net_node_of(tui_net(browser), browser->picture.root);
    draw_schematic_rows *sketch = &browser->picture.sketch;
    const struct draw_schematic_options options = {.marked = browser->view.passes,
                                                   .is_ascii = browser->is_ascii,
                                                   .is_equipment_only =
                                                       browser->picture.is_equipment_only};

    tui_forget_diagram(browser);
    pane->is_stale = false;

    if (root && root->category == NET_ELEMENT && browser->view.issues)
        *sketch = draw_schematic_with(browser->view.issues, root, &options, &pane->arena);
    pane->cursor = tui_moved(pane->cursor, 0, sketch->count);
    while (pane->cursor + 1 < sketch->count && sketch->items[pane->cursor].style == DRAW_HEADING)
        pane->cursor++;
}

static enum tui_style style_of(const struct draw_schematic_row *row)
{
    static const enum tui_style styles[] = {
        [DRAW_HEADING] = TUI_BOLD, [DRAW_RUN] = TUI_PLAIN,   [DRAW_EQUIPMENT] = TUI_ACCENT,
        [DRAW_END] = TUI_DIM,      [DRAW_RING] = TUI_SOURCE, [DRAW_ALSO_FEEDS] = TUI_DIM,
        [DRAW_ALSO_FED] = TUI_DIM};

    return row->issue ? tui_severity_style(row->issue->rule->severity) : styles[row->style];
}

static void draw_row(struct tui_browser *browser, struct tui_box line,
                     const struct draw_schematic_row *row, bool has_cursor)
{
    const bool is_lit = has_cursor && browser->focus == TUI_DIAGRAM;
    const char *text = draw_schematic_text(
        tui_net(browser), row, row->node ? tui_id(browser, row->node->record.id) : NULL,
        &browser->families, (size_t)line.width - 1, browser->is_ascii, &browser->scratch);
    const int used = 1 + tui_put(line.x + 1, line.y, line.width - 1,
                                 row->style == DRAW_HEADING ? TUI_BOLD : TUI_DIM, row->prefix);

    if (has_cursor)
        (void)tui_put(line.x, line.y, 1, TUI_BOLD, ">");
    else if (row->is_marked)
        (void)tui_put(line.x, line.y, 1, TUI_MARKED, "*");
    (void)tui_put(line.x + used, line.y, line.width - used, is_lit ? TUI_CURSOR : style_of(row),
                  text);
}

static void draw(struct tui_browser *browser, struct tui_box box)
{
    struct tui_pane *pane = &browser->panes[TUI_DIAGRAM];
    const draw_schematic_rows *sketch = &browser->picture.sketch;

    if (browser->picture.must_follow && browser->picture.root != browser->element) {
        browser->picture.root = browser->element;
        pane->is_stale = true;
        pane->cursor = 0;
    }
    browser->picture.must_follow = false;
    if (pane->is_stale)
        make_schematic(browser);
    pane->top = tui_scrolled(pane->top, pane->cursor, sketch->count, box.height);
    for (int y = 0; y < box.height && pane->top + (size_t)y < sketch->count && box.width > 2; y++) {
        const size_t place = pane->top + (size_t)y;

        draw_row(browser, (struct tui_box){box.x, box.y + y, box.width, 1}, &sketch->items[place],
                 place == pane->cursor);
    }
}

static void move(struct tui_browser *browser, long rows)
{
    struct tui_pane *pane = &browser->panes[TUI_DIAGRAM];
    const draw_schematic_rows *sketch = &browser->picture.sketch;

    pane->cursor = tui_moved(pane->cursor, rows, sketch->count);
    if (sketch->count > 0 && sketch->items[pane->cursor].node)
        tui_select(browser, sketch->items[pane->cursor].node->record.id, TUI_DIAGRAM);
}

static void click(struct tui_browser *browser, int x, int y)
{
    (void)x;
    move(browser,
         (long)browser->panes[TUI_DIAGRAM].top + y - (long)browser->panes[TUI_DIAGRAM].cursor);
}

static bool take(struct tui_browser *browser, enum tui_request request)
{
    if (request != TUI_DO_EQUIPMENT)
        return false;
    browser->picture.is_equipment_only = !browser->picture.is_equipment_only;
    browser->panes[TUI_DIAGRAM].is_stale = true;
    browser->panes[TUI_DIAGRAM].cursor = 0;
    return true;
}

static const char *subtitle(struct tui_browser *browser)
{
    const step_id root = browser->picture.must_follow ? browser->element : browser->picture.root;

    return arena_format(&browser->scratch, "%s%s",
                        net_short_label(net_node_of(tui_net(browser), root), &browser->scratch),
                        browser->picture.is_equipment_only ? ", equipment only" : "");
}

const struct tui_pane_type tui_schematic_pane = {
    .name = "Schematic",
    .hints = "follow start here  upstream/downstream up/downstream  equipment fold  maximize wide  "
             "next-diagram plan  close close  next-pane pane  flip flip  details details  "
             "next-issue issue  help help",
    .subtitle = subtitle,
    .is_of_element = true,
    .draw = draw,
    .move = move,
    .click = click,
    .take = take,
};
