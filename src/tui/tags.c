#include "tui/tags.h"

enum { UNTAGGED = 1, TAGGED };

static bool has_tag(const struct tui_tags *tags, uint64_t key)
{
    return map_get(&tags->states, key).number == TAGGED;
}

bool tui_is_tagged(const struct tui_browser *browser, enum tui_pane_id pane,
                   const struct query_row *item)
{
    return browser->tags.count > 0 && browser->tags.pane == pane &&
           has_tag(&browser->tags, tui_key_of(item));
}

static void set_tag(struct tui_tags *tags, uint64_t key, bool is_tagged)
{
    tags->count -= has_tag(tags, key);
    if (map_get(&tags->states, key).number == 0)
        ARRAY_PUSH(&tags->arena, &tags->keys, key);
    map_set_number(&tags->arena, &tags->states, key, is_tagged ? TAGGED : UNTAGGED);
    tags->count += has_tag(tags, key);
}

void tui_toggle_tags(struct tui_browser *browser, enum tui_pane_id pane, const query_rows *items)
{
    struct tui_tags *tags = &browser->tags;
    bool are_all_tagged = true;

    if (tags->pane != pane && tags->count > 0)
        tui_say(browser, TUI_WARNING, "The tags in the other pane are dropped.");
    if (tags->pane != pane)
        tui_clear_tags(tags);
    tags->pane = pane;
    for (size_t i = 0; i < items->count && are_all_tagged; i++)
        are_all_tagged = has_tag(tags, tui_key_of(&items->items[i]));
    for (size_t i = 0; i < items->count; i++)
        set_tag(tags, tui_key_of(&items->items[i]), !are_all_tagged);
}

void tui_clear_tags(struct tui_tags *tags)
{
    arena_free(&tags->arena);
    *tags = (struct tui_tags){0};
}

tui_targets tui_tagged(const struct tui_browser *browser, struct arena *arena)
{
    const struct tui_tags *tags = &browser->tags;
    const struct check_result *issues = browser->view.issues;
    tui_targets targets = {0};

    if (tags->count == 0 || !issues)
        return targets;
    for (size_t i = 0; tags->pane == TUI_ISSUES && i < issues->issues.count; i++) {
        const struct check_issue *issue = &issues->issues.items[i];

        if (has_tag(tags, tui_key_of(&(struct query_row){.issue = issue})))
            ARRAY_PUSH(arena, &targets, (struct tui_target){issue->subjects[0], issue});
    }
    for (size_t i = 0; tags->pane != TUI_ISSUES && i < tags->keys.count; i++) {
        const step_id id = tags->keys.items[i];

        if (has_tag(tags, id) && ifc_exists(tui_net(browser)->model, id))
            ARRAY_PUSH(arena, &targets, (struct tui_target){id, NULL});
    }
    return targets;
}
