#include "tui/hints.h"

#include "base/text.h"
#include "base/words.h"
#include "tui/pane.h"

#include <stdio.h>
#include <string.h>

struct hint {
    string_array keys; /* the names of keys or of requests */
    const char *meaning;
};

typedef ARRAY(struct hint) hint_array;

bool tui_has_closable(const struct tui_browser *browser)
{
    return browser->shows_output || (browser->focus != TUI_OVERVIEW &&
                                     (browser->is_zoomed || browser->panes[TUI_DIAGRAM].type ||
                                      browser->session->place.walk_title));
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

const char *tui_hints_here(struct tui_browser *browser)
{
    const struct tui_row *row = tui_row_at_cursor(browser, browser->focus);
    const char *hints = browser->panes[browser->focus].type->hints;

    if (browser->focus >= TUI_DIAGRAM)
        return arena_format(&browser->scratch, "%s%s",
                            tui_issue_at_cursor(browser) ? "fix fix  explain explain  " : "",
                            hints);
    if (browser->ticks.count > 0)
        hints = "tag tag  tag-all all  fix fix  waive waive  flip flip  disconnect disconnect  "
                "assign assign  copy-tag copy  maximize wide  help help";
    else if (browser->mark && browser->focus != TUI_ISSUES)
        hints = "mark move the mark  next-pane pane  filter filter  tag tag  follow follow  "
                "maximize wide  help help";
    else if (browser->focus == TUI_PORTS && row && net_is_open(row->item.node))
        hints = "follow suggest partners  mark mark  flip flip  maximize wide  next-pane pane  "
                "undo undo  details details  command command  close close  help help";
    return arena_format(&browser->scratch, "%s%s%s",
                        browser->mark ? "connect connect to the mark  " : "",
                        clearing_hint(browser), hints);
}

static hint_array split_hints(const char *text, struct arena *arena)
{
    hint_array hints = {0};

    for (const char *at = text; *at; at += strspn(at, " ")) {
        const char *gap = strstr(at, "  ");
        const char *pair = arena_copy(arena, at, gap ? (size_t)(gap - at) : strlen(at));
        const size_t length = strcspn(pair, " ");

        ARRAY_PUSH(arena, &hints,
                   (struct hint){words_split_at(arena, arena_copy(arena, pair, length), '/'),
                                 pair + length});
        at = gap ? gap : "";
    }
    return hints;
}

tui_request_array tui_requests_in(const char *hints, struct arena *arena)
{
    const hint_array split = split_hints(hints, arena);
    tui_request_array requests = {0};

    for (size_t i = 0; i < split.count; i++) {
        for (size_t j = 0; j < split.items[i].keys.count; j++) {
            const enum tui_request request = tui_request_named(split.items[i].keys.items[j], arena);

            if (request != TUI_REQUEST_COUNT)
                ARRAY_PUSH(arena, &requests, request);
        }
    }
    return requests;
}

/* Puts keys for the names of requests. A hint is left with no keys if one of its requests has none.
 */
static void resolve(struct tui_browser *browser, struct hint *hint)
{
    for (size_t i = 0; i < hint->keys.count; i++) {
        const enum tui_request request = tui_request_named(hint->keys.items[i], &browser->scratch);
        const string_array keys = tui_keys_for(&browser->bindings, request, &browser->scratch);

        if (request == TUI_DO_CLOSE && !tui_has_closable(browser))
            hint->meaning = " quit";
        else if (request == TUI_DO_MAXIMIZE && browser->is_zoomed)
            hint->meaning = " back";
        if (request != TUI_REQUEST_COUNT && keys.count > 0)
            hint->keys.items[i] = keys.items[0];
        else if (request != TUI_REQUEST_COUNT)
            hint->keys.count = 0;
    }
}

static int width_of(const struct hint *hint, struct arena *arena)
{
    return (int)(text_width(buffer_join(arena, &hint->keys, "/")) + text_width(hint->meaning));
}

/* Draws a part of a hint, which from now on stands for that key. */
static int draw_button(struct tui_browser *browser, int x, int y, enum tui_style style,
                       const char *text, const char *key)
{
    struct tui_button button = {
        .box = {x, y, tui_put(x, y, tui_screen().width - x, style, text), 1}};

    (void)snprintf(button.key, sizeof button.key, "%s", key);
    ARRAY_PUSH(&browser->arena, &browser->buttons, button);
    return button.box.width;
}

void tui_draw_hints(struct tui_browser *browser, int y, const char *hints)
{
    enum { GAP = 2 };
    struct arena *arena = &browser->scratch;
    const hint_array split = split_hints(hints, arena);
    int x = 1;

    browser->buttons.count = 0;
    for (size_t i = 0; i < split.count; i++)
        resolve(browser, &split.items[i]);
    for (size_t i = 0; i < split.count; i++) {
        const struct hint *hint = &split.items[i];
        const struct hint *last = &split.items[split.count - 1];

        if (hint->keys.count == 0 ||
            (hint != last &&
             x + width_of(hint, arena) + GAP + width_of(last, arena) > tui_screen().width))
            continue;
        for (size_t j = 0; j < hint->keys.count; j++)
            x += draw_button(browser, x, y, TUI_ACCENT,
                             arena_format(arena, "%s%s", j > 0 ? "/" : "", hint->keys.items[j]),
                             hint->keys.items[j]);
        x += draw_button(browser, x, y, TUI_DIM, hint->meaning, hint->keys.items[0]) + GAP;
    }
}
