#include "tui/view_requests.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "query/choose.h"
#include "tui/columns.h"
#include "tui/commands.h"
#include "tui/menu.h"

#include "tui/hints.h"
#include "tui/ticks.h"

void tui_on_view(struct tui_browser *browser, enum tui_request request)
{
    const struct tui_pane_type *diagram = browser->panes[TUI_DIAGRAM].type;
    struct tui_pane *details = &browser->panes[TUI_DETAILS];

    switch (request) {
    case TUI_DO_NEXT_DIAGRAM:
        diagram = diagram == &tui_schematic_pane ? &tui_plan_pane : NULL;
        tui_open_diagram(browser, browser->panes[TUI_DIAGRAM].type ? diagram : &tui_schematic_pane);
        break;
    case TUI_DO_MAXIMIZE:
        browser->is_zoomed = !browser->is_zoomed;
        break;
    case TUI_DO_DETAILS_PANE:
        if (details->type && details->box.width == 0)
            tui_say(browser, TUI_PLAIN, "There is no room for the details here; %s shows them.",
                    tui_key_for(browser, TUI_DO_DETAILS));
        else
            details->type = details->type ? NULL : &tui_details_pane;
        break;
    default:
        if (request == TUI_DO_NOTES && browser->issue_counts[CHECK_NOTE] == 0)
            tui_say(browser, TUI_PLAIN, "There are no notes.");
        browser->shows_all ^= request == TUI_DO_ALL;
        browser->shows_notes ^= request == TUI_DO_NOTES;
        for (size_t pane = TUI_PORTS; pane <= TUI_ISSUES; pane++)
            browser->panes[pane].is_stale = true;
        break;
    }
}

/* A diagram takes its requests itself, so they come here only while it is not shown. */
void tui_on_diagram(struct tui_browser *browser, enum tui_request request)
{
    tui_say(browser, TUI_PLAIN, "That key is for the %s, which %s shows.",
            request == TUI_DO_EQUIPMENT ? "schematic" : "plan",
            tui_key_for(browser, TUI_DO_NEXT_DIAGRAM));
}

/* The selection stays, and `back` returns to the walk. */
static void leave_walk(struct session *session)
{
    session_remember(session);
    session->place.walk = (step_id_array){0};
    session->place.walk_title = NULL;
}

void tui_on_clear(struct tui_browser *browser, enum tui_request request)
{
    struct session *session = browser->session;

    (void)request;
    if (session->place.filter.count > 0) {
        session_remember(session);
        session->place.filter = (string_array){0};
    } else if (browser->ticks.count > 0) {
        tui_clear_ticks(&browser->ticks);
    } else if (browser->mark) {
        browser->mark = 0;
    } else if (session->place.walk_title) {
        leave_walk(session);
    } else {
        tui_say(browser, TUI_PLAIN, "There is no filter, tag, mark or walk to drop.");
    }
}

void tui_on_close(struct tui_browser *browser, enum tui_request request)
{
    if (request == TUI_DO_QUIT || !tui_has_closable(browser))
        (void)tui_run(browser, "quit%s", browser->lesson ? " --force" : "");
    else if (browser->focus == TUI_OVERVIEW)
        return;
    else if (browser->panes[TUI_DIAGRAM].type && !browser->shows_output)
        tui_open_diagram(browser, NULL);
    else if (!browser->panes[TUI_DIAGRAM].type && browser->session->place.walk_title)
        leave_walk(browser->session);
    if (!browser->shows_output)
        browser->is_zoomed = false;
}

/* The list that has the focus, or stands beside the diagram that has it. */
static struct tui_pane *list_of(struct tui_browser *browser)
{
    return &browser
                ->panes[browser->focus == TUI_DIAGRAM ? browser->beside_diagram : browser->focus];
}

static void sort(struct tui_browser *browser, struct tui_pane *pane, const char *name,
                 bool is_reversed)
{
    pane->arrangement.sorting = name ? arena_string(&browser->arena, name) : NULL;
    pane->arrangement.is_reversed = is_reversed;
    pane->is_stale = true;
    if (name)
        tui_say(browser, TUI_PLAIN, "%s are sorted by %s%s.", pane->type->name, name,
                is_reversed ? ", falling" : "");
    else
        tui_say(browser, TUI_PLAIN, "%s are in their first order.", pane->type->name);
}

void tui_sort_by_header(struct tui_browser *browser, enum tui_pane_id id, size_t place)
{
    struct tui_pane *pane = &browser->panes[id];

    if (place >= pane->columns.count)
        return;
    const char *name = pane->columns.items[place].name;
    sort(browser, pane, name,
         ascii_equal(text_or(pane->arrangement.sorting, ""), name) &&
             !pane->arrangement.is_reversed);
}

/* The round of `sort` starts at the column that names the row, and ends with none. */
static const char *next_sorting(const struct tui_pane *pane)
{
    const query_columns *columns = &pane->columns;
    const char *present = pane->arrangement.sorting;
    size_t first = columns->count;

    for (size_t i = columns->count; i > 0; i--) {
        const struct tui_column *form = tui_form_of(pane->type, columns->items[i - 1].name);

        first = form && form->names ? i - 1 : first;
    }
    for (size_t i = 0; i < columns->count; i++) {
        const char *name = columns->items[(first + i) % columns->count].name;

        if (!present)
            return name;
        present = ascii_equal(name, present) ? NULL : present;
    }
    return NULL;
}

void tui_on_sort(struct tui_browser *browser, enum tui_request request)
{
    struct tui_pane *pane = list_of(browser);
    const struct tui_arrangement *arrangement = &pane->arrangement;

    tui_prepare_columns(&browser->view, pane);
    if (request == TUI_DO_SORT)
        sort(browser, pane, next_sorting(pane), false);
    else
        sort(browser, pane, arrangement->sorting ? arrangement->sorting : next_sorting(pane),
             !arrangement->is_reversed);
}

static void add_item(struct tui_menu *menu, struct map *seen, struct tui_menu_item item,
                     struct arena *arena)
{
    if (map_add(arena, seen, map_hash_text(text_fold(arena, item.cells[0]))))
        ARRAY_PUSH(arena, &menu->items, item);
}

/* Adds every column of the pane that is not among `seen`. */
static void add_columns(const struct tui_browser *browser, const struct tui_pane_type *type,
                        struct tui_menu *menu, struct map *seen, struct arena *arena)
{
    const query_column_list all = query_list_columns(&browser->view, type->table, arena);

    for (const struct tui_column *form = type->columns; form->name; form++)
        add_item(menu, seen, (struct tui_menu_item){.heading = "Built in", .cells = {form->name}},
                 arena);
    for (size_t i = 0; i < all.count; i++) {
        const struct query_listed_column *column = &all.items[i];
        struct tui_menu_item item = {.heading = column->is_property ? "Properties" : "Built in",
                                     .cells = {column->name}};

        if (column->is_property)
            item.cells[2] = number_counted(arena, column->count, "value");
        /* A list of columns has commas between them. */
        if (!strchr(column->name, ','))
            add_item(menu, seen, item, arena);
    }
}

void tui_on_columns(struct tui_browser *browser, enum tui_request request)
{
    const struct tui_pane *pane = list_of(browser);
    struct arena arena = {0};
    const string_array shown = words_split_at(&arena, tui_column_names(pane), ',');
    struct tui_menu menu = {.title = arena_format(&arena, "Columns of %s", pane->type->name),
                            .verb = "apply",
                            .has_ticks = true};
    struct map seen = {0};
    struct buffer chosen = {.arena = &arena};

    (void)request;
    for (size_t i = 0; i < shown.count; i++)
        add_item(&menu, &seen,
                 (struct tui_menu_item){
                     .heading = "Shown", .cells = {shown.items[i]}, .is_ticked = true},
                 &arena);
    add_columns(browser, pane->type, &menu, &seen, &arena);
    if (tui_run_menu(browser, &menu) >= 0) {
        for (size_t i = 0; i < menu.items.count; i++) {
            if (menu.items.items[i].is_ticked)
                buffer_add_item(&chosen, ",", menu.items.items[i].cells[0]);
        }
        const char *line =
            arena_format(&arena, "set columns %s %s", ascii_lowered(&arena, pane->type->name),
                         words_quote(&arena, text_or(buffer_text(&chosen), "default")));
        if (tui_run(browser, "%s", line))
            tui_say(browser, TUI_PLAIN, "To keep these, put this line in the config file: %s",
                    line);
    }
    arena_free(&arena);
}

/* NULL where the user chooses none. */
static const char *choose_grouping(struct tui_browser *browser, struct arena *arena)
{
    struct tui_menu menu = {.title = "Group the elements by", .verb = "group"};
    struct map seen = {0};

    add_item(&menu, &seen, (struct tui_menu_item){.cells = {"none"}}, arena);
    add_item(&menu, &seen, (struct tui_menu_item){.cells = {"island"}}, arena);
    add_columns(browser, &tui_elements_pane, &menu, &seen, arena);
    const int choice = tui_run_menu(browser, &menu);
    return choice >= 0 ? menu.items.items[choice].cells[0] : NULL;
}

void tui_on_group(struct tui_browser *browser, enum tui_request request)
{
    static const char *const round[] = {"none",   "what", "system", "storey",
                                        "island", "room", "file"};
    const char *present = text_or(browser->panes[TUI_ELEMENTS].arrangement.grouping, "none");
    const size_t count = COUNT_OF(round) - (browser->stems.count < 2);
    const size_t next = (size_t)(ascii_find(present, round, count) + 1) % count;
    struct arena arena = {0};
    const char *name = request == TUI_DO_GROUP ? round[next] : choose_grouping(browser, &arena);

    if (name && tui_run(browser, "set group %s", words_quote(&arena, name)))
        tui_say(browser, TUI_PLAIN, "Elements are grouped by %s.",
                strcmp(name, "none") == 0 ? "nothing" : name);
    arena_free(&arena);
}
