#include "tui/spots.h"

#include "tui/selection.h"

struct tui_spot tui_spot_now(const struct tui_browser *browser)
{
    const struct session *session = browser->session;
    const struct tui_row *issue = tui_row_at_cursor(browser, TUI_ISSUES);

    return (struct tui_spot){.openings = session->openings,
                             .position = session->document->editor.position,
                             .place = session->place,
                             .focus = browser->focus,
                             .beside_diagram = browser->beside_diagram,
                             .issue_row = browser->panes[TUI_ISSUES].cursor,
                             .issue = issue && !issue->group ? tui_key_of(&issue->item) : 0};
}

/* The rows may be in another order by now, so the issue is looked for by its key. */
static void return_to_issue(struct tui_browser *browser, const struct tui_spot *spot)
{
    struct tui_pane *pane = &browser->panes[TUI_ISSUES];

    pane->cursor = tui_moved(spot->issue_row, 0, pane->rows.count);
    browser->is_next_issue_due = spot->issue != 0;
    for (size_t i = 0; spot->issue && browser->issue_keys && i < pane->rows.count; i++) {
        if (browser->issue_keys[i] == spot->issue) {
            pane->cursor = i;
            browser->is_next_issue_due = false;
        }
    }
}

/* The overview stays in view, and a diagram that was closed stays closed. */
static void return_to(struct tui_browser *browser, const struct tui_spot *spot)
{
    const bool is_in_list = spot->focus < TUI_DIAGRAM;

    if (spot->focus == TUI_OVERVIEW || browser->focus == TUI_OVERVIEW)
        return;
    browser->session->place = spot->place;
    tui_update(browser);
    browser->beside_diagram = is_in_list ? spot->focus : spot->beside_diagram;
    browser->focus =
        is_in_list || !browser->panes[TUI_DIAGRAM].type ? browser->beside_diagram : TUI_DIAGRAM;
    if (tui_exists(browser, spot->place.selection))
        tui_select(browser, spot->place.selection, TUI_PANE_COUNT);
    return_to_issue(browser, spot);
    if (browser->focus == TUI_ISSUES)
        tui_select_cursor(browser);
}

void tui_follow_history(struct tui_browser *browser, const struct tui_spot *before)
{
    const struct editor *editor = &browser->session->document->editor;
    const size_t position = editor->position;

    if (before->openings != browser->session->openings)
        browser->spots.count = 0;
    if (before->openings != browser->session->openings || position == before->position)
        return;
    /* A step that takes the place of an undone one has another title, if only by its address. */
    const size_t step = position < before->position ? position : position - 1;
    if (step < browser->spots.count &&
        browser->spots.items[step].title == editor->history.items[step].title) {
        return_to(browser, &browser->spots.items[step]);
        return;
    }
    if (browser->spots.count > before->position)
        browser->spots.count = before->position;
    for (size_t i = browser->spots.count; i < position; i++) {
        struct tui_spot spot = *before;

        spot.title = editor->history.items[i].title;
        ARRAY_PUSH(&browser->arena, &browser->spots, spot);
    }
}
