#include "tui/dialog.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/shorten.h"
#include "base/text.h"
#include "tui/names.h"
#include "tui/screen.h"
#include "tui/selection.h"

/* A list with a cursor. Where items take two lines, the second says why. */
struct list {
    struct tui_browser *browser;
    size_t count;
    size_t cursor; /* `count` or more while it is on no item */
    size_t top;
    int item_height;
};

static struct tui_box begin_list(struct list *list, const char *title, const char *hints,
                                 const char *detail)
{
    struct tui_browser *browser = list->browser;

    tui_draw_surround(browser, (struct tui_footer){.hints = hints,
                                                   .text = tui_shorten_ids(browser, detail),
                                                   .least_lines = 3});
    tui_frame(browser->body, title, true, false, browser->is_ascii);
    const struct tui_box inside = tui_inside(browser->body);
    list->top = tui_scrolled(list->top, list->cursor < list->count ? list->cursor : 0, list->count,
                             inside.height / list->item_height);
    return inside;
}

static void draw_item(const struct list *list, struct tui_box box, size_t place, int line,
                      enum tui_style style, const char *text)
{
    struct arena *arena = &list->browser->scratch;
    const int y = box.y + (int)(place - list->top) * list->item_height + line;
    const bool is_lit = place == list->cursor && line == 0;

    if (y >= box.y + box.height || box.width < 4)
        return;
    if (is_lit)
        tui_fill((struct tui_box){box.x, y, box.width, 1}, TUI_CURSOR);
    (void)tui_put(
        box.x, y, box.width, is_lit ? TUI_CURSOR : style,
        arena_format(arena, "%s%s", is_lit ? ">" : " ",
                     shorten_middle(arena, text_printable(arena, text), (size_t)box.width - 2,
                                    list->browser->symbols->ellipsis)));
}

/* For a sentence, whose start says most. */
static const char *fit_start(const struct list *list, struct tui_box box, const char *text)
{
    const size_t width = box.width > 2 ? (size_t)box.width - 2 : 0;

    return shorten_end(&list->browser->scratch, tui_fit_mentions(list->browser, text, width), width,
                       list->browser->symbols->ellipsis);
}

/* An item's second line. */
static void draw_reason(const struct list *list, struct tui_box box, size_t place, const char *text)
{
    draw_item(list, box, place, 1, TUI_DIM,
              fit_start(list, box, arena_format(&list->browser->scratch, "    %s", text)));
}

/* Shows the frame, and gives the next key. One that does not move counts as idle, until `use_key`.
 */
static uint32_t steer(struct list *list, struct tui_box box)
{
    tui_end_frame(-1, -1);
    const struct tui_event event = tui_next_event(list->browser);
    const long motion =
        tui_motion_of(tui_request_of(list->browser, &event), box.height / list->item_height);

    if (event.key == TUI_CLICK && tui_box_holds(box, event.x, event.y))
        list->cursor = tui_moved(list->top, (event.y - box.y) / list->item_height, list->count);
    else if (motion != 0)
        list->cursor =
            list->cursor < list->count ? tui_moved(list->cursor, motion, list->count) : 0;
    else
        tui_note_idle(list->browser, &event);
    return event.key;
}

static void use_key(const struct list *list)
{
    list->browser->idle_key[0] = '\0';
}

int tui_choose(void *context, const char *title, const string_array *choices)
{
    return tui_choose_from(context, title, choices, 0);
}

int tui_choose_from(struct tui_browser *browser, const char *title, const string_array *choices,
                    size_t first)
{
    struct list list = {.browser = browser,
                        .cursor = first,
                        .count = choices->count,
                        .item_height =
                            choices->count > 0 && strchr(choices->items[0], '\n') ? 2 : 1};
    struct arena *arena = &list.browser->scratch;
    int choice = -1;

    while (list.count > 0 && choice < 0) {
        const struct tui_box box = begin_list(
            &list, title, "Enter choose  1-9 by number  next-row/previous-row move  Esc cancel",
            list.cursor < list.count ? choices->items[list.cursor]
                                     : "Nothing is chosen yet. Move to a row, or give its number.");

        for (size_t i = list.top; i < list.count && (int)(i - list.top) < box.height; i++) {
            const char *second = choices->items[i] + strcspn(choices->items[i], "\n");

            draw_item(
                &list, box, i, 0, TUI_PLAIN,
                tui_fit_mentions(browser,
                                 arena_format(arena, "%2zu %.*s", i + 1,
                                              (int)(second - choices->items[i]), choices->items[i]),
                                 box.width > 2 ? (size_t)box.width - 2 : 0));
            if (*second && list.item_height > 1)
                draw_reason(&list, box, i, arena_format(arena, " %s", second + 1));
        }
        const uint32_t key = steer(&list, box);
        if (key == TUI_ENTER && list.cursor < list.count)
            choice = (int)list.cursor;
        else if (key >= '1' && key <= '9' && key - '1' < list.count)
            choice = (int)(key - '1');
        else if (key == TUI_ENTER)
            use_key(&list); /* the line below says why it waits */
        else if (tui_cancels(key))
            break;
    }
    use_key(&list);
    return choice;
}

/* A line of a plan: a cause with its rows, one row, or something that is left. */
struct plan_item {
    const struct repair_group *group;
    struct repair_row *row;
    const char *left;
};

struct reviewing {
    struct list list;
    struct repair_plan *plan;
    struct arena arena;
    repair_groups groups;
    bool *is_unfolded; /* by group */
    ARRAY(struct plan_item) items;
};

static void list_plan_items(struct reviewing *reviewing)
{
    const struct repair_plan *plan = reviewing->plan;
    struct arena *arena = &reviewing->arena;

    reviewing->items.count = 0;
    for (size_t i = 0; !plan->is_grouped && i < plan->rows.count; i++)
        ARRAY_PUSH(arena, &reviewing->items, (struct plan_item){.row = &plan->rows.items[i]});
    for (size_t i = 0; reviewing->is_unfolded && i < reviewing->groups.count; i++) {
        const struct repair_group *group = &reviewing->groups.items[i];

        ARRAY_PUSH(arena, &reviewing->items, (struct plan_item){.group = group});
        for (size_t j = 0; reviewing->is_unfolded[i] && j < group->rows.count; j++)
            ARRAY_PUSH(arena, &reviewing->items,
                       (struct plan_item){group, &plan->rows.items[group->rows.items[j]], NULL});
    }
    for (size_t i = 0; i < plan->left.count; i++)
        ARRAY_PUSH(arena, &reviewing->items, (struct plan_item){.left = plan->left.items[i]});
    reviewing->list.count = reviewing->items.count;
}

/* How many rows of a group are not struck out; with NULL, of the whole plan. */
static size_t count_kept(const struct repair_plan *plan, const struct repair_group *group)
{
    size_t kept = 0;

    for (size_t i = 0; i < (group ? group->rows.count : plan->rows.count); i++)
        kept += !plan->rows.items[group ? group->rows.items[i] : i].is_struck;
    return kept;
}

static void draw_plan_item(const struct reviewing *reviewing, struct tui_box box, size_t place)
{
    const struct list *list = &reviewing->list;
    const struct plan_item *item = &reviewing->items.items[place];
    const struct repair_row *row = item->row;
    struct arena *arena = &list->browser->scratch;

    if (row) {
        const char *indent = item->group ? "  " : "";
        const int room = box.width - (int)(strlen(" [x]  ") + strlen(indent));

        draw_item(list, box, place, 0, row->is_struck ? TUI_DIM : TUI_PLAIN,
                  arena_format(
                      arena, "%s[%c] %s", indent, row->is_struck ? ' ' : 'x',
                      tui_fit_mentions(list->browser, row->action, room > 0 ? (size_t)room : 0)));
        draw_reason(
            list, box, place,
            arena_format(arena, "%s%s", indent, row->is_struck ? "struck out" : row->reason));
    } else if (item->group) {
        const size_t all = item->group->rows.count;
        const size_t kept = count_kept(reviewing->plan, item->group);

        draw_item(list, box, place, 0, kept > 0 ? TUI_BOLD : TUI_DIM,
                  arena_format(arena, "[%c] %s", " -x"[(kept > 0) + (kept == all)],
                               repair_group_title(item->group, arena)));
        if (kept < all)
            draw_reason(list, box, place, arena_format(arena, "%zu struck out", all - kept));
    } else {
        draw_item(list, box, place, 0, TUI_WARNING,
                  fit_start(list, box, arena_format(arena, "left: %s", item->left)));
    }
}

static const char *detail_of(const struct repair_plan *plan, const struct plan_item *item,
                             struct arena *arena)
{
    if (!item->row && !item->group)
        return item->left;
    const struct repair_row *row =
        item->row ? item->row : &plan->rows.items[item->group->rows.items[0]];
    return arena_format(arena, "%s%s: %s", item->row ? "" : "The first: ", row->action,
                        row->reason);
}

static struct tui_box draw_plan(struct reviewing *reviewing)
{
    const struct repair_plan *plan = reviewing->plan;
    struct list *list = &reviewing->list;
    struct arena *arena = &list->browser->scratch;
    const struct tui_box box = begin_list(
        list,
        arena_format(arena, "Review: %zu of %s%s", count_kept(plan, NULL),
                     number_counted(arena, plan->rows.count, "repair"),
                     plan->left.count > 0 ? arena_format(arena, ", %zu left", plan->left.count)
                                          : ""),
        plan->is_grouped
            ? "Enter apply  Tab unfold or fold  Space strike out or keep  Esc cancel"
            : "Enter apply  Space strike out or keep  next-row/previous-row move  Esc cancel",
        detail_of(plan, &reviewing->items.items[list->cursor], arena));

    for (size_t i = list->top; i < list->count && (int)(i - list->top) < box.height; i++)
        draw_plan_item(reviewing, box, i);
    return box;
}

/* Strikes the item out, or keeps it again. A cause stands for all its rows. */
static void strike(struct repair_plan *plan, const struct plan_item *item)
{
    if (item->row) {
        item->row->is_struck ^= true;
        return;
    }
    const bool is_struck = count_kept(plan, item->group) > 0;
    for (size_t i = 0; i < item->group->rows.count; i++)
        plan->rows.items[item->group->rows.items[i]].is_struck = is_struck;
}

/* Folds or unfolds the group at the cursor, and puts the cursor on its cause. */
static void fold(struct reviewing *reviewing, uint32_t key)
{
    size_t *cursor = &reviewing->list.cursor;

    while (reviewing->items.items[*cursor].row)
        --*cursor;
    bool *is_unfolded =
        &reviewing->is_unfolded[reviewing->items.items[*cursor].group - reviewing->groups.items];
    *is_unfolded = key == TUI_TAB ? !*is_unfolded : key == TUI_RIGHT || key == 'l';
    list_plan_items(reviewing);
}

bool tui_review(void *context, struct repair_plan *plan)
{
    struct reviewing reviewing = {.list = {.browser = context, .item_height = 2}, .plan = plan};
    struct list *list = &reviewing.list;
    uint32_t key = 0;

    if (plan->is_grouped)
        reviewing.groups = repair_groups_of(plan, &reviewing.arena);
    reviewing.is_unfolded = ARENA_NEW(&reviewing.arena, bool, reviewing.groups.count + 1);
    list_plan_items(&reviewing);
    while (!reviewing.arena.failed && key != TUI_ENTER && key != 'y' && key != 'n' &&
           !tui_cancels(key)) {
        key = steer(list, draw_plan(&reviewing));

        const struct plan_item *item = &reviewing.items.items[list->cursor];
        if ((item->row || item->group) && (key == ' ' || key == 'x' || key == 'd')) {
            use_key(list);
            strike(plan, item);
            list->cursor = tui_moved(list->cursor, 1, list->count);
        } else if (item->group && (key == TUI_TAB || key == TUI_LEFT || key == TUI_RIGHT ||
                                   key == 'h' || key == 'l')) {
            use_key(list);
            fold(&reviewing, key);
        }
    }
    use_key(list);
    arena_free(&reviewing.arena);
    return key == TUI_ENTER || key == 'y';
}

int tui_ask(void *context, const char *question, const char *keys)
{
    struct tui_browser *browser = context;

    tui_update(browser);
    for (const char *text = question;;) {
        tui_draw_surround(browser, (struct tui_footer){.hints = "Esc cancel",
                                                       .text = text,
                                                       .style = TUI_WARNING,
                                                       .least_lines = 1});
        tui_draw_body(browser);
        tui_end_frame(-1, -1);
        const uint32_t key = tui_next_event(browser).key;
        if (key < TUI_BACKSPACE && key > 0 && strchr(keys, ascii_lower((int)key)))
            return ascii_lower((int)key);
        if (key == ':')
            browser->unread = key;
        if (tui_cancels(key) || key == ':')
            return 0;
        if (key != TUI_REDRAW)
            text = arena_format(&browser->scratch, "%s\nThat key is no answer.", question);
    }
}
