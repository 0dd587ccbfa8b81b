#include "tui/layout.h"

enum {
    NARROWEST_GRID = 70, /* a smaller body shows one pane at a time */
    LOWEST_GRID = 9,
    WIDE = 100, /* lists that have this much room are stacked */
    HIGH = 30,
    DETAILS_WIDTH = 44, /* at least */
};

/* Splits a box into two, one above the other. The line between them belongs to both. */
static void split_down(struct tui_box box, int upper, struct tui_box *first, struct tui_box *second)
{
    *first = (struct tui_box){box.x, box.y, box.width, upper};
    *second = (struct tui_box){box.x, box.y + upper - 1, box.width, box.height - upper + 1};
}

static void split_across(struct tui_box box, int left, struct tui_box *first,
                         struct tui_box *second)
{
    *first = (struct tui_box){box.x, box.y, left, box.height};
    *second = (struct tui_box){box.x + left, box.y, box.width - left, box.height};
}

/* On a high screen the elements take the whole width, to have room for all their columns. */
static void lay_lists_out(struct tui_pane *panes, struct tui_box box)
{
    struct tui_box upper;
    struct tui_box lower;
    struct tui_box left;

    if (box.height >= HIGH && box.width >= WIDE) {
        split_down(box, box.height / 2, &panes[TUI_ELEMENTS].box, &lower);
        split_across(lower, box.width * 11 / 20, &left, &panes[TUI_ISSUES].box);
        split_down(left, (left.height + 2) / 2, &panes[TUI_PORTS].box, &panes[TUI_CONNECTIONS].box);
        return;
    }
    split_down(box,
               box.height < 2 * LOWEST_GRID ? (box.height + 2) / 2 : (box.height + 1) * 11 / 20,
               &upper, &lower);
    split_across(upper, box.width / 2, &panes[TUI_ELEMENTS].box, &panes[TUI_PORTS].box);
    split_across(lower, box.width / 2, &panes[TUI_CONNECTIONS].box, &panes[TUI_ISSUES].box);
}

void tui_lay_out(struct tui_browser *browser)
{
    struct tui_pane *panes = browser->panes;
    struct tui_box body = browser->body;
    const enum tui_pane_id list =
        browser->focus == TUI_DIAGRAM ? browser->beside_diagram : browser->focus;

    for (size_t i = 0; i < TUI_PANE_COUNT; i++)
        panes[i].box = (struct tui_box){0};
    if (browser->is_zoomed || browser->focus == TUI_OVERVIEW || body.width < NARROWEST_GRID ||
        body.height < LOWEST_GRID) {
        panes[browser->focus].box = body;
    } else if (panes[TUI_DIAGRAM].type) {
        split_across(body, body.width * 3 / 8, &panes[list].box, &panes[TUI_DIAGRAM].box);
    } else {
        if (panes[TUI_DETAILS].type && body.width >= WIDE + DETAILS_WIDTH)
            split_across(body,
                         body.width -
                             (body.width / 4 > DETAILS_WIDTH ? body.width / 4 : DETAILS_WIDTH),
                         &body, &panes[TUI_DETAILS].box);
        lay_lists_out(panes, body);
    }
}
