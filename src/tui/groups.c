/* The rows of the two panes that sort and group: Elements and Issues. */
#include "tui/rows.h"

#include "base/ascii.h"
#include "base/text.h"
#include "net/islands.h"
#include "net/label.h"

/* A longer group of issues starts folded, so that it does not hide the others. */
enum { LONGEST_UNFOLDED = 20 };

const char *const tui_order_names[TUI_ORDER_COUNT] = {"number", "name",   "class",
                                                      "system", "storey", "island"};

struct keyed_row {
    struct report_row item;
    const char *group;
    const char *key;
    size_t place;
};

void tui_fold(struct tui_browser *browser, enum tui_pane_id pane, const struct tui_group *group,
              bool is_folded)
{
    map_set_number(&browser->arena, &browser->folds, map_hash_text(group->title), 1U + is_folded);
    browser->panes[pane].is_stale = true;
}

/* Gives whether the group's rows are to follow. */
static bool add_heading(const struct tui_browser *browser, struct tui_pane *pane,
                        struct tui_group heading)
{
    const uint64_t choice = map_get(&browser->folds, map_hash_text(heading.title)).number;
    struct tui_group *group = ARENA_NEW(&pane->arena, struct tui_group, 1);

    heading.is_folded = choice > 0 ? choice > 1 : heading.is_folded;
    if (group) {
        *group = heading;
        ARRAY_PUSH(&pane->arena, &pane->rows, (struct tui_row){.group = group});
    }
    return !heading.is_folded;
}

static const char *key_of(const struct net *net, const struct net_node *element,
                          enum tui_order order, const struct net_islands *islands,
                          struct arena *arena)
{
    const uint32_t island = islands->island_of ? islands->island_of[element->index] : 0;

    switch (order) {
    case TUI_BY_NAME:
        return text_fold(arena, net_label(net, element, arena));
    case TUI_BY_CLASS:
        return net_what(net, element, arena);
    case TUI_BY_SYSTEM:
        return text_or(report_systems_text(net, element, arena), "(no system)");
    case TUI_BY_STOREY:
        return text_or(net_label(net, net_storey_of(element), arena), "(no storey)");
    case TUI_BY_ISLAND:
        return islands->island_of && islands->groups.items[island].count > 1
                   ? arena_format(arena, "Island %u", island + 1)
                   : "(joined to nothing)";
    default:
        return "";
    }
}

/* Numbers within names count by their value, and what is in brackets comes last. */
static int compare_keys(const char *a, const char *b)
{
    return (*a == '(') != (*b == '(') ? COMPARE(*a == '(', *b == '(') : strverscmp(a, b);
}

static int compare_rows(const void *a, const void *b)
{
    const struct keyed_row *first = a;
    const struct keyed_row *second = b;
    const int by_group = compare_keys(first->group, second->group);
    const int by_key = by_group != 0 ? by_group : compare_keys(first->key, second->key);

    return by_key != 0 ? by_key : COMPARE(first->place, second->place);
}

/* A walk's result keeps its order: a path reads from one end to the other. */
static report_rows elements_in_view(const struct tui_browser *browser, struct arena *arena)
{
    const step_id_array *walk = browser->view.filter.within;
    report_rows rows =
        walk ? (report_rows){0} : report_rows_of(&browser->view, REPORT_ELEMENTS, arena);

    for (size_t i = 0; walk && i < walk->count; i++) {
        const struct net_node *node = net_node_of(browser->view.net, walk->items[i]);

        if (node && report_shows(&browser->view, node))
            ARRAY_PUSH(arena, &rows, (struct report_row){.node = node});
    }
    return rows;
}

void tui_list_elements(const struct tui_browser *browser, struct tui_pane *pane)
{
    const struct net *net = browser->view.net;
    struct arena *arena = &pane->arena;
    const report_rows items = elements_in_view(browser, arena);
    const bool is_grouped = browser->grouping != TUI_BY_NUMBER;
    const struct net_islands islands =
        browser->grouping == TUI_BY_ISLAND ? net_islands(net, arena) : (struct net_islands){0};
    struct keyed_row *keyed = ARENA_NEW(arena, struct keyed_row, items.count);

    if (!keyed)
        return;
    pane->item_count = items.count;
    for (size_t i = 0; i < items.count; i++)
        keyed[i] = (struct keyed_row){
            items.items[i], key_of(net, items.items[i].node, browser->grouping, &islands, arena),
            key_of(net, items.items[i].node, browser->sorting, &islands, arena), i};
    array_sort(keyed, items.count, sizeof *keyed, compare_rows);
    for (size_t first = 0, end = 0; first < items.count; first = end) {
        struct tui_group group = {.title = keyed[first].group,
                                  .severity = CHECK_SEVERITY_COUNT,
                                  .first = keyed[first].item};

        for (; end < items.count && strcmp(keyed[end].group, group.title) == 0; end++) {
            const enum check_severity worst =
                check_worst(browser->view.issues, keyed[end].item.node);

            group.severity = worst < group.severity ? worst : group.severity;
        }
        group.count = end - first;
        if (is_grouped && !add_heading(browser, pane, group))
            continue;
        for (size_t i = first; i < end; i++)
            ARRAY_PUSH(arena, &pane->rows, (struct tui_row){.item = keyed[i].item});
    }
}

void tui_list_issues(const struct tui_browser *browser, struct tui_pane *pane)
{
    const struct report_filter *filter = &browser->view.filter;
    const bool shows_notes =
        browser->shows_notes || filter->rule || filter->values[REPORT_BY_SEVERITY];
    const report_rows items = report_rows_of(&browser->view, REPORT_ISSUES, &pane->arena);

    for (size_t first = 0, end = 0; first < items.count; first = end) {
        const struct check_rule *rule = items.items[first].issue->rule;

        if (rule->severity == CHECK_NOTE && !shows_notes)
            break;
        while (end < items.count && items.items[end].issue->rule == rule)
            end++;
        pane->item_count = end;
        if (!add_heading(browser, pane,
                         (struct tui_group){rule->code, end - first, rule->severity,
                                            items.items[first],
                                            end - first > LONGEST_UNFOLDED && !filter->rule}))
            continue;
        for (size_t i = first; i < end; i++)
            ARRAY_PUSH(&pane->arena, &pane->rows, (struct tui_row){.item = items.items[i]});
    }
}
