#include "tui/menu.h"

#include "base/text.h"
#include "base/words.h"
#include "tui/screen.h"

enum { CLOSED = -1, GOES_ON = -2 };

struct menu_row {
    struct tui_menu_item *item;
    bool is_heading; /* above that item */
};

struct showing {
    struct tui_browser *browser;
    struct tui_menu *menu;
    struct arena arena; /* of the rows */
    ARRAY(struct menu_row) rows;
    size_t cursor;
    size_t top;
    struct buffer search;
    bool is_searching;
    bool has_ticked;
};

static bool matches(const struct tui_menu_item *item, const string_array *words,
                    struct arena *arena)
{
    const char *text =
        text_fold(arena, arena_format(arena, "%s %s %s", text_or(item->cells[0], ""),
                                      text_or(item->cells[1], ""), text_or(item->cells[2], "")));

    for (size_t i = 0; i < words->count; i++) {
        if (!strstr(text, words->items[i]))
            return false;
    }
    return true;
}

/* The cursor never rests on a heading. */
static void move_cursor(struct showing *showing, size_t from, long rows)
{
    showing->cursor = tui_moved(from, rows, showing->rows.count);
    if (showing->rows.count > 0 && showing->rows.items[showing->cursor].is_heading)
        showing->cursor =
            rows < 0 && showing->cursor > 0 ? showing->cursor - 1 : showing->cursor + 1;
}

static void list_rows(struct showing *showing)
{
    const struct tui_menu *menu = showing->menu;
    struct arena *arena = &showing->arena;
    const char *heading = "";

    arena_free(arena);
    memset(&showing->rows, 0, sizeof showing->rows);
    const string_array words =
        words_split_at(arena, text_fold(arena, buffer_text(&showing->search)), ' ');
    for (size_t i = 0; i < menu->items.count; i++) {
        struct tui_menu_item *item = &menu->items.items[i];

        if (!matches(item, &words, arena) ||
            !ARRAY_RESERVE(arena, &showing->rows, showing->rows.count + 2))
            continue;
        if (item->heading && strcmp(item->heading, heading) != 0)
            ARRAY_PUSH(arena, &showing->rows, (struct menu_row){item, true});
        ARRAY_PUSH(arena, &showing->rows, (struct menu_row){item, false});
        heading = text_or(item->heading, "");
    }
    move_cursor(showing, 0, 0);
}

/* NULL where the search has left nothing. */
static struct tui_menu_item *item_at_cursor(const struct showing *showing)
{
    return showing->cursor < showing->rows.count ? showing->rows.items[showing->cursor].item : NULL;
}

static struct tui_line line_of(const struct tui_menu *menu, struct menu_row row)
{
    const struct tui_menu_item *item = row.item;
    const char *tick = item->is_ticked ? "[x]" : "[ ]";

    if (row.is_heading)
        return (struct tui_line){.across = {.text = item->heading, .style = TUI_BOLD}};
    return (struct tui_line){.cells = {{.text = menu->has_ticks ? tick : NULL},
                                       {.text = item->cells[0], .style = TUI_ACCENT},
                                       {.text = item->cells[1]},
                                       {.text = item->cells[2], .style = TUI_DIM}}};
}

static struct tui_box draw(struct showing *showing)
{
    struct tui_browser *browser = showing->browser;
    struct arena *arena = &browser->scratch;
    const struct tui_menu *menu = showing->menu;
    const struct tui_menu_item *item = item_at_cursor(showing);
    const char *hints =
        arena_format(arena, "%s%sEnter %s  %s", showing->is_searching ? "" : "filter search  ",
                     menu->has_ticks ? "Space tick  " : "", menu->verb,
                     showing->is_searching ? "Up/Down move  Esc show all"
                                           : "next-row/previous-row move  q close");
    struct tui_grid grid = {.layouts = {{0},
                                        {.least = 16, .share = 1},
                                        {24, 3, .keeps_start = true},
                                        {.need = TUI_EXTRA}},
                            .has_focus = true,
                            .ellipsis = browser->symbols->ellipsis};

    tui_draw_surround(browser, (struct tui_footer){.hints = hints,
                                                   .text = item ? item->note : "Nothing matches.",
                                                   .least_lines = 1,
                                                   .reserves_line = true});
    tui_frame(browser->body, menu->title, true, false, browser->is_ascii);
    const struct tui_box inside = tui_inside(browser->body);
    showing->top = tui_scrolled(showing->top, showing->cursor, showing->rows.count, inside.height);
    grid.cursor = showing->cursor - showing->top;
    grid.lines = ARENA_NEW(arena, struct tui_line, (size_t)inside.height);
    for (size_t i = showing->top;
         grid.lines && i < showing->rows.count && (int)grid.count < inside.height; i++)
        grid.lines[grid.count++] = line_of(menu, showing->rows.items[i]);
    tui_draw_grid(&grid, inside, arena);

    const struct tui_box screen = tui_screen();
    const int end = showing->is_searching
                        ? tui_put(0, screen.height - 1, screen.width - 1, TUI_PLAIN,
                                  arena_format(arena, "/%s", buffer_text(&showing->search)))
                        : -1;
    tui_end_frame(end, screen.height - 1);
    return inside;
}

/* Gives whether the key belonged to the search. */
static bool edit_search(struct showing *showing, uint32_t key)
{
    struct buffer *search = &showing->search;
    size_t length = search->length;

    if (key == TUI_ESCAPE || (key == TUI_BACKSPACE && length == 0)) {
        showing->is_searching = false;
        buffer_truncate(search, 0);
    } else if (key == TUI_BACKSPACE) {
        while (length > 1 && (search->bytes[length - 1] & 0xC0) == 0x80)
            length--;
        buffer_truncate(search, length - 1);
    } else if (key < TUI_UP && (key > ' ' || (key == ' ' && !showing->menu->has_ticks))) {
        text_add_character(search, key);
    } else {
        return false;
    }
    list_rows(showing);
    return true;
}

/* Gives the item that was picked, or CLOSED or GOES_ON. */
static int take_event(struct showing *showing, const struct tui_event *event, struct tui_box box)
{
    const enum tui_request request = tui_request_of(showing->browser, event);
    const uint32_t key = event->key;
    struct tui_menu_item *item = item_at_cursor(showing);

    if (showing->is_searching && edit_search(showing, key))
        return GOES_ON;
    if (tui_cancels(key) || request == TUI_DO_CLOSE)
        return CLOSED;
    if (item && showing->menu->has_ticks &&
        (key == ' ' || (key == TUI_ENTER && !showing->has_ticked))) {
        item->is_ticked = !item->is_ticked;
        showing->has_ticked = true;
    }
    if (item && key == TUI_ENTER)
        return (int)(item - showing->menu->items.items);
    if (request == TUI_DO_COMMAND) {
        showing->browser->unread = key;
        return CLOSED;
    }
    showing->is_searching |= request == TUI_DO_FILTER;
    if (key == TUI_CLICK && tui_box_holds(box, event->x, event->y))
        move_cursor(showing, showing->top, event->y - box.y);
    else if (tui_motion_of(request, 1) != 0)
        move_cursor(showing, showing->cursor, tui_motion_of(request, box.height));
    else if (request != TUI_DO_FILTER && (key != ' ' || !showing->menu->has_ticks))
        tui_note_idle(showing->browser, event);
    return GOES_ON;
}

int tui_run_menu(struct tui_browser *browser, struct tui_menu *menu)
{
    struct arena arena = {0};
    struct showing showing = {.browser = browser, .menu = menu, .search = {.arena = &arena}};
    int choice = GOES_ON;

    list_rows(&showing);
    while (choice == GOES_ON) {
        const struct tui_box box = draw(&showing);
        const struct tui_event event = tui_next_event(browser);

        choice = take_event(&showing, &event, box);
    }
    arena_free(&showing.arena);
    arena_free(&arena);
    return choice;
}
