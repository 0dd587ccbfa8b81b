#include "tui/list.h"

#include "base/ascii.h"
#include "base/text.h"
#include "ifc/amount.h"
#include "net/seams.h"
#include "net/short_label.h"
#include "query/columns.h"
#include "tui/cells.h"
#include "tui/columns.h"
#include "tui/names.h"
#include "tui/ticks.h"

/* A pane that has fewer lines than this gives them all to its rows. */
enum { LOWEST_WITH_HEADERS = 3 };

void tui_add_items(struct tui_pane *pane, const query_rows *items)
{
    (void)ARRAY_RESERVE(&pane->arena, &pane->rows, pane->rows.count + items->count);
    for (size_t i = 0; i < items->count; i++)
        ARRAY_PUSH(&pane->arena, &pane->rows,
                   (struct tui_row){.item = query_along_flow(items->items[i])});
    pane->item_count += items->count;
}

void tui_add_group(const struct tui_browser *browser, struct tui_pane *pane, struct tui_group group)
{
    const uint64_t choice = map_get(&browser->folds, map_hash_text(group.title)).number;
    struct tui_group *kept = ARENA_NEW(&pane->arena, struct tui_group, 1);

    if (!kept)
        return;
    *kept = group;
    kept->is_folded = choice > 0 ? choice > 1 : group.is_folded;
    ARRAY_PUSH(&pane->arena, &pane->rows, (struct tui_row){group.items.items[0], kept});
    if (kept->is_folded)
        pane->item_count += group.items.count;
    else
        tui_add_items(pane, &group.items);
}

void tui_fold(struct tui_browser *browser, enum tui_pane_id pane, const struct tui_group *group,
              bool is_folded)
{
    map_set_number(&browser->arena, &browser->folds, map_hash_text(group->title), 1U + is_folded);
    browser->panes[pane].is_stale = true;
}

const char *tui_element_subtitle(struct tui_browser *browser)
{
    const struct net *net = tui_net(browser);

    if (browser->shows_all || !browser->element)
        return "all";
    return net_short_label(net_node_of(net, browser->element), &browser->scratch);
}

struct tui_box tui_rows_box(const struct tui_pane *pane)
{
    struct tui_box box = tui_inside(pane->box);

    if (pane->type && pane->type->fill && box.height >= LOWEST_WITH_HEADERS) {
        box.y++;
        box.height--;
    }
    return box;
}

static struct tui_cell flag_of(const struct tui_browser *browser, enum tui_pane_id id,
                               const struct tui_row *row)
{
    const struct query_row *item = &row->item;
    const struct check_result *issues = browser->view.issues;

    if ((!row->group || row->group->is_folded) && tui_is_ticked(browser, id, item))
        return (struct tui_cell){.text = "+", .style = TUI_TICKED};
    if (!item->node)
        return tui_flag_for(CHECK_SEVERITY_COUNT);
    if (row->group)
        return tui_flag_for(row->group->severity);
    if (!item->other && item->node->record.id == browser->mark)
        return (struct tui_cell){.text = "*", .style = TUI_MARKED};
    /* A joint is flagged only as far as both of its ports are. */
    if (item->other && check_worst(issues, item->other) > check_worst(issues, item->node))
        return tui_flag_for(check_worst(issues, item->other));
    return tui_flag_for(check_worst(issues, item->node));
}

static struct tui_cell heading_of(struct tui_browser *browser, const struct tui_row *row)
{
    const struct tui_group *group = row->group;
    const char *fold = group->is_folded ? browser->symbols->folded : browser->symbols->unfolded;
    const char *title =
        arena_format(&browser->scratch, "%s (%zu)", group->title, group->items.count);

    if (!row->item.issue)
        return (struct tui_cell){.text = arena_format(&browser->scratch, "%s %s", fold, title),
                                 .style = TUI_BOLD};
    return (struct tui_cell){.text = arena_format(&browser->scratch, "%s %s %s", fold,
                                                  report_severity_letter(group->severity), title),
                             .style = tui_severity_style(group->severity)};
}

/* A link among the connections has columns of its own, some of them under the same names. */
static const char *read_cell(struct tui_browser *browser, struct query_reader *reader,
                             const struct query_column *column)
{
    const bool is_in_building = browser->stems.count > 1 && !reader->row.issue;

    if (is_in_building && ascii_equal(column->name, "id"))
        return net_is_seam(query_record_of(&reader->row))
                   ? ""
                   : tui_id(browser, query_record_of(&reader->row));
    if (is_in_building && ascii_equal(column->name, "file") && !reader->row.other)
        return tui_stem_of(browser, query_record_of(&reader->row));
    if (reader->row.link && column->get != tui_get_name)
        return query_cell(reader, column->name);
    return query_cell_text(reader, column);
}

static void fill_column(struct tui_browser *browser, const struct tui_pane *pane,
                        struct tui_grid *grid, size_t place)
{
    const struct query_column *column = &pane->columns.items[place];
    const struct tui_column *form = tui_form_of(pane->type, column->name);
    const struct tui_row *rows = pane->rows.items + pane->top;
    const bool tells_apart = form && form->names > TUI_NAMES_OWN;

    if (tells_apart)
        tui_name_column(browser, rows, grid->lines, grid->count, place, form->names);
    for (size_t i = 0; i < grid->count; i++) {
        struct query_reader reader = tui_reader(browser, rows[i].item);
        struct tui_cell *cell = &grid->lines[i].cells[place];
        const enum tui_style flag = grid->lines[i].flag.style;

        if (rows[i].group)
            continue;
        cell->text = tells_apart ? cell->text : read_cell(browser, &reader, column);
        if (browser->is_ascii && cell->text &&
            (column->type != QUERY_TEXT || ascii_equal(column->name, "size")))
            cell->text = ifc_units_in_ascii(cell->text, reader.arena);
        cell->style = form ? form->style : TUI_PLAIN;
        if (form && form->adorn)
            form->adorn(browser, &reader, cell);
        if (flag == TUI_TICKED || flag == TUI_MARKED)
            cell->style = flag;
    }
}

static void lay_column_out(struct tui_browser *browser, const struct tui_pane *pane,
                           struct tui_grid *grid, size_t place)
{
    const struct tui_arrangement *arrangement = &pane->arrangement;
    const struct query_column *column = &pane->columns.items[place];
    const struct tui_column *form = tui_form_of(pane->type, column->name);
    const bool is_number = column->type == QUERY_INTEGER || column->type == QUERY_NUMBER;
    const bool is_sorted = arrangement->sorting && ascii_equal(arrangement->sorting, column->name);
    const char *arrow = arrangement->is_reversed ? browser->symbols->down : browser->symbols->up;
    struct tui_layout *layout = &grid->layouts[place];

    *layout = form ? form->layout
                   : (struct tui_layout){is_number ? 0 : 10, 1, TUI_EXTRA, is_number, false};
    /* An id with a stem is long, so it gives way to the names. The line below the panes has it. */
    if (browser->stems.count > 1 && ascii_equal(column->name, "id"))
        *layout = (struct tui_layout){.need = TUI_EXTRA};
    if (is_sorted)
        layout->need = TUI_ESSENTIAL;
    else if (arrangement->columns)
        layout->need = place == 0 ? TUI_ESSENTIAL : TUI_USEFUL;
    grid->headers[place] =
        arena_format(&browser->scratch, "%s%s", column->name, is_sorted ? arrow : "");
}

static void draw_emptiness(struct tui_browser *browser, enum tui_pane_id id, struct tui_box inside)
{
    const bool is_filtered = browser->view.passes && (id == TUI_ELEMENTS || id == TUI_ISSUES);
    const char *text = is_filtered ? arena_format(&browser->scratch, "None here. %s returns.",
                                                  tui_key_for(browser, TUI_DO_BACK))
                                   : browser->panes[id].type->if_empty;

    if (inside.height > 0)
        (void)tui_put(inside.x + 1, inside.y, inside.width - 1,
                      id == TUI_ISSUES ? TUI_GOOD : TUI_DIM, text);
}

void tui_draw_list(struct tui_browser *browser, enum tui_pane_id id, struct tui_box inside)
{
    struct tui_pane *pane = &browser->panes[id];
    const int height = tui_rows_box(pane).height;
    struct tui_grid grid = {.shows_empty = pane->arrangement.columns != NULL,
                            .has_headers = height < inside.height,
                            .lines = ARENA_NEW(&browser->scratch, struct tui_line, (size_t)height),
                            .has_focus = browser->focus == id,
                            .families = &browser->families,
                            .ellipsis = browser->symbols->ellipsis};

    pane->top = tui_scrolled(pane->top, pane->cursor, pane->rows.count, height);
    grid.cursor = pane->cursor - pane->top;
    for (size_t i = pane->top; grid.lines && grid.count < (size_t)height && i < pane->rows.count;
         i++) {
        struct tui_line *line = &grid.lines[grid.count++];

        line->flag = flag_of(browser, id, &pane->rows.items[i]);
        if (pane->rows.items[i].group)
            line->across = heading_of(browser, &pane->rows.items[i]);
    }
    if (grid.count == 0) {
        draw_emptiness(browser, id, inside);
        return;
    }
    tui_prepare_columns(&browser->view, pane);
    for (size_t i = 0; i < pane->columns.count; i++) {
        fill_column(browser, pane, &grid, i);
        lay_column_out(browser, pane, &grid, i);
    }
    tui_draw_grid(&grid, inside, &browser->scratch);
    memcpy(pane->widths, grid.widths, sizeof pane->widths);
}
