/* The Issues pane: what the rules found, in a group for each rule. */
#include "base/number.h"
#include "base/text.h"
#include "tui/cells.h"
#include "tui/list.h"

/* A longer group starts folded, so that it does not hide the others. */
enum { LONGEST_UNFOLDED = 20 };

static void fill(const struct tui_browser *browser, struct tui_pane *pane)
{

    const bool shows_notes = browser->shows_notes || browser->view.asks_for_issues;
    const report_rows items = report_rows_of(&browser->view, REPORT_ISSUES, &pane->arena);

    for (size_t first = 0, end = 0; first < items.count; first = end) {
        const struct check_rule *rule = items.items[first].issue->rule;

        if (rule->severity == CHECK_NOTE && !shows_notes)
            break;
        while (end < items.count && items.items[end].issue->rule == rule)
            end++;
        pane->item_count = end;
        if (!tui_add_heading(browser, pane,
                             (struct tui_group){
                                 rule->code, end - first, rule->severity, items.items[first],
                                 end - first > LONGEST_UNFOLDED && !browser->view.asks_for_issues}))
            continue;
        for (size_t i = first; i < end; i++)
            ARRAY_PUSH(&pane->arena, &pane->rows, (struct tui_row){.item = items.items[i]});
    }
}

static const char *subtitle(struct tui_browser *browser)
{
    const size_t notes = browser->view.issues ? browser->view.issues->counts[CHECK_NOTE] : 0;

    if (browser->view.passes)
        return "of those shown";
    if (notes == 0 || browser->shows_notes)
        return "";
    return arena_format(&browser->scratch, "t: %s",
                        number_counted(&browser->scratch, notes, "note"));
}

static const struct tui_column columns[TUI_MOST_COLUMNS] = {{0}, {.least = 12, .share = 1}};

static void adorn(struct tui_browser *browser, struct report_reader *reader, struct tui_line *line)
{
    const char *problem = check_describe(reader->net, reader->row.issue, reader->arena).problem;
    const net_nodes nodes = check_nodes_of(reader->net, reader->row.issue, reader->arena);
    const bool fits = (int)text_width(problem) <= browser->panes[TUI_ISSUES].box.width - 6;
    struct buffer where = {.arena = reader->arena};

    /* The heading gives the code, so a narrow row need only say where. */
    for (size_t i = 0; i < nodes.count && i < 2; i++)
        buffer_add_item(&where, " & ", tui_label(browser, nodes.items[i]));
    line->cells[0].text = " ";
    line->cells[1].text = fits || nodes.count == 0 ? problem : buffer_text(&where);
}

static const char *describe(struct report_reader *reader)
{
    return report_cell(reader, "message");
}

const struct tui_pane_type tui_issues_pane = {
    .name = "Issues",
    .hints = "Enter go there  x fix  f flip  e explain  w waive  u undo  Tab pane  t notes  : "
             "command  q quit  ? help",
    .subtitle = subtitle,
    .columns = columns,
    .if_empty = "No errors or warnings.",
    .fill = fill,
    .adorn = adorn,
    .describe = describe,
};
