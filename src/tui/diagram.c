#include "tui/diagram.h"

#include "base/text.h"
#include "net/label.h"
#include "tui/rows.h"

void tui_diagram_follow(struct tui_browser *browser)
{
    struct tui_picture *picture = &browser->picture;

    picture->cursor_x = -1;
    if (picture->root != browser->element && picture->sort != TUI_PLAN) {
        browser->panes[TUI_DIAGRAM].is_stale = true;
        browser->panes[TUI_DIAGRAM].cursor = 0;
    }
    picture->root = browser->element;
}

void tui_diagram_clear(struct tui_browser *browser)
{
    arena_free(&browser->panes[TUI_DIAGRAM].arena);
    browser->panes[TUI_DIAGRAM].is_stale = false;
    browser->picture.sketch = (draw_schematic_rows){0};
    browser->picture.canvas = (struct draw_canvas){0};
}

void tui_diagram_select(struct tui_browser *browser, const struct net_node *node)
{
    if (node)
        tui_select(browser, node->record.id, TUI_DIAGRAM);
}

void tui_draw_diagram(struct tui_browser *browser)
{
    const struct tui_picture *picture = &browser->picture;
    const struct tui_box box = browser->panes[TUI_DIAGRAM].box;
    const struct net *net = tui_net(browser);
    const bool has_focus = browser->focus == TUI_DIAGRAM;
    struct arena *arena = &browser->scratch;

    if (picture->sort == TUI_PLAN) {
        const char *storey = text_or(net_label(net, picture->camera.storey, arena), "all storeys");
        const char *view = draw_projection_names[picture->camera.projection];

        tui_frame(box, arena_format(arena, "Plan: %s view, %s", view, storey), has_focus, false,
                  browser->is_ascii);
        tui_plan_draw(browser, tui_inside(box));
    } else {
        const char *root = net_label(net, net_node_of(net, picture->root), arena);

        tui_frame(box, arena_format(arena, "Schematic of %s", root), has_focus, false,
                  browser->is_ascii);
        tui_schematic_draw(browser, tui_inside(box));
    }
}

void tui_diagram_move(struct tui_browser *browser, long rows)
{
    if (browser->picture.sort == TUI_PLAN)
        tui_plan_move(browser, 0, rows);
    else
        tui_schematic_move(browser, rows);
}

void tui_diagram_click(struct tui_browser *browser, int x, int y)
{
    const struct tui_pane *pane = &browser->panes[TUI_DIAGRAM];
    const struct tui_box inside = tui_inside(pane->box);

    if (browser->picture.sort == TUI_PLAN)
        tui_plan_select_at(browser, x - inside.x, y - inside.y);
    else
        tui_schematic_move(browser, (long)pane->top + y - inside.y - (long)pane->cursor);
}

void tui_diagram_enter(struct tui_browser *browser)
{
    session_remember(browser->session);
    if (browser->picture.sort == TUI_PLAN)
        tui_plan_select_nearest(browser);
    tui_diagram_follow(browser);
}
