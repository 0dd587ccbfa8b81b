#include "tui/ticks.h"

enum { UNTICKED = 1, TICKED };

static bool has_tick(const struct tui_ticks *ticks, uint64_t key)
{
    return map_get(&ticks->states, key).number == TICKED;
}

bool tui_is_ticked(const struct tui_browser *browser, enum tui_pane_id pane,
                   const struct query_row *item)
{
    return browser->ticks.count > 0 && browser->ticks.pane == pane &&
           has_tick(&browser->ticks, tui_key_of(item));
}

static void set_tick(struct tui_ticks *ticks, uint64_t key, bool is_ticked)
{
    ticks->count -= has_tick(ticks, key);
    if (map_get(&ticks->states, key).number == 0)
        ARRAY_PUSH(&ticks->arena, &ticks->keys, key);
    map_set_number(&ticks->arena, &ticks->states, key, is_ticked ? TICKED : UNTICKED);
    ticks->count += has_tick(ticks, key);
}

void tui_toggle_ticks(struct tui_browser *browser, enum tui_pane_id pane, const query_rows *items)
{
    struct tui_ticks *ticks = &browser->ticks;
    bool are_all_ticked = true;

    if (ticks->pane != pane && ticks->count > 0)
        tui_say(browser, TUI_WARNING, "The tags in the other pane are dropped.");
    if (ticks->pane != pane)
        tui_clear_ticks(ticks);
    ticks->pane = pane;
    for (size_t i = 0; i < items->count && are_all_ticked; i++)
        are_all_ticked = has_tick(ticks, tui_key_of(&items->items[i]));
    for (size_t i = 0; i < items->count; i++)
        set_tick(ticks, tui_key_of(&items->items[i]), !are_all_ticked);
}

void tui_clear_ticks(struct tui_ticks *ticks)
{
    arena_free(&ticks->arena);
    *ticks = (struct tui_ticks){0};
}

tui_targets tui_ticked(const struct tui_browser *browser, struct arena *arena)
{
    const struct tui_ticks *ticks = &browser->ticks;
    const struct check_result *issues = browser->view.issues;
    tui_targets targets = {0};

    if (ticks->count == 0 || !issues)
        return targets;
    for (size_t i = 0; ticks->pane == TUI_ISSUES && i < issues->issues.count; i++) {
        const struct check_issue *issue = &issues->issues.items[i];

        if (has_tick(ticks, tui_key_of(&(struct query_row){.issue = issue})))
            ARRAY_PUSH(arena, &targets, (struct tui_target){issue->subjects[0], issue});
    }
    for (size_t i = 0; ticks->pane != TUI_ISSUES && i < ticks->keys.count; i++) {
        const step_id id = ticks->keys.items[i];

        if (has_tick(ticks, id) && tui_exists(browser, id))
            ARRAY_PUSH(arena, &targets, (struct tui_target){id, NULL});
    }
    return targets;
}
