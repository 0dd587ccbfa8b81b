#include "tui/list.h"

#include "base/text.h"
#include "tui/cells.h"

void tui_add_items(struct tui_pane *pane, const report_rows *items)
{
    for (size_t i = 0; i < items->count; i++)
        ARRAY_PUSH(&pane->arena, &pane->rows,
                   (struct tui_row){.item = report_along_flow(items->items[i])});
    pane->item_count = pane->rows.count;
}

bool tui_add_heading(const struct tui_browser *browser, struct tui_pane *pane,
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

void tui_fold(struct tui_browser *browser, enum tui_pane_id pane, const struct tui_group *group,
              bool is_folded)
{
    map_set_number(&browser->arena, &browser->folds, map_hash_text(group->title), 1U + is_folded);
    browser->panes[pane].is_stale = true;
}

const char *tui_element_subtitle(struct tui_browser *browser)
{
    if (browser->shows_all || !browser->element)
        return "of all";
    return arena_format(&browser->scratch, "of %s",
                        tui_label(browser, net_node_of(tui_net(browser), browser->element)));
}

static struct tui_line heading_line(struct tui_browser *browser, const struct tui_group *group)
{
    const char *fold = group->is_folded ? browser->symbols->folded : browser->symbols->unfolded;

    if (group->first.issue)
        return (struct tui_line){.across = {arena_format(&browser->scratch, "%s %s %s (%zu)", fold,
                                                         report_severity_letter(group->severity),
                                                         group->title, group->count),
                                            tui_severity_style(group->severity)}};
    return (struct tui_line){
        .across = {arena_format(&browser->scratch, "%s %s (%zu)", fold, group->title, group->count),
                   TUI_BOLD},
        .flag = tui_flag_for(group->severity)};
}

static struct tui_line line_of(struct tui_browser *browser, const struct tui_pane_type *type,
                               struct report_row row)
{
    struct report_reader reader = tui_reader(browser, row);
    const bool is_marked = row.node && !row.other && row.node->record.id == browser->mark;
    struct tui_line line = {.flag = {"*", TUI_MARKED}};

    if (!is_marked)
        line.flag = tui_flag_for(row.node ? check_worst(browser->view.issues, row.node)
                                          : CHECK_SEVERITY_COUNT);
    for (size_t i = 0; i < TUI_MOST_COLUMNS; i++) {
        const char *name = text_or(type->columns[i].name, "");

        line.cells[i] = (struct tui_cell){
            report_cell(&reader, name),
            is_marked && strcmp(name, "id") == 0 ? TUI_MARKED : type->columns[i].style};
    }
    type->adorn(browser, &reader, &line);
    return line;
}

void tui_draw_list(struct tui_browser *browser, enum tui_pane_id id, struct tui_box inside)
{
    struct tui_pane *pane = &browser->panes[id];
    const bool is_filtered = browser->view.passes && (id == TUI_ELEMENTS || id == TUI_ISSUES);
    struct tui_line *lines = ARENA_NEW(&browser->scratch, struct tui_line, (size_t)inside.height);
    size_t count = 0;

    pane->top = tui_scrolled(pane->top, pane->cursor, pane->rows.count, inside.height);
    for (; lines && count < (size_t)inside.height && pane->top + count < pane->rows.count;
         count++) {
        const struct tui_row *row = &pane->rows.items[pane->top + count];

        lines[count] = row->group ? heading_line(browser, row->group)
                                  : line_of(browser, pane->type, row->item);
    }
    if (count > 0)
        tui_draw_grid(inside, pane->type->columns, lines, count, pane->cursor - pane->top,
                      browser->focus == id, browser->symbols->ellipsis, &browser->scratch);
    else if (inside.height > 0)
        (void)tui_put(inside.x + 1, inside.y, inside.width - 1,
                      id == TUI_ISSUES ? TUI_GOOD : TUI_DIM,
                      is_filtered ? "None here. Backspace returns." : pane->type->if_empty);
}
