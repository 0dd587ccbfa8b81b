/* The Issues pane: what the rules found, in a group for each rule. */
#include "base/number.h"
#include "base/text.h"

#include "net/label.h"
#include "query/columns.h"
#include "tui/columns.h"
#include "tui/list.h"
#include "tui/names.h"

/* A longer group starts folded, so that it does not hide the others. */
enum { LONGEST_UNFOLDED = 20 };

static void fill(struct tui_browser *browser, struct tui_pane *pane)
{
    const bool is_asked_for = browser->view.asks_for_issues;
    const query_row_groups groups =
        query_by_rule(query_rows_of(&browser->view, QUERY_ISSUES, &pane->arena), &pane->arena);

    for (size_t i = 0; i < groups.count; i++) {
        const query_rows group = groups.items[i];
        const struct check_rule *rule = group.items[0].issue->rule;

        if (rule->severity == CHECK_NOTE && !browser->shows_notes && !is_asked_for)
            break;
        tui_sort_items(&browser->view, pane, &group);
        tui_add_group(browser, pane,
                      (struct tui_group){rule->code, group, rule->severity,
                                         group.count > LONGEST_UNFOLDED && !is_asked_for});
    }
}

static const char *subtitle(struct tui_browser *browser)
{
    const size_t notes = browser->view.issues ? browser->view.issues->counts[CHECK_NOTE] : 0;

    if (browser->view.passes)
        return "of those shown";
    if (notes == 0 || browser->shows_notes)
        return "";
    return arena_format(&browser->scratch, "%s: %s", tui_key_for(browser, TUI_DO_NOTES),
                        number_counted(&browser->scratch, notes, "note"));
}

/* The columns before it name the subjects, so this one says only "are both SINK". */
static void write_problem(struct tui_browser *browser, struct query_reader *reader,
                          struct tui_cell *cell)
{
    const struct check_words words = check_describe(reader->net, reader->row.issue, reader->arena);

    cell->text = tui_shorten_mentions(
        browser, arena_format(reader->arena, "%s%s", words.problem,
                              check_where(reader->net, reader->row.issue, reader->arena)));
}

/* An issue may be about a record that is neither an element nor a port. */
static void name_record(struct tui_browser *browser, struct query_reader *reader,
                        struct tui_cell *cell)
{
    if (!cell->text)
        cell->text = tui_shorten_ids(
            browser, net_mention(reader->net, reader->row.issue->subjects[0], reader->arena));
}

/* Further ports of the two elements that the row names are not counted. */
static void count_others(struct tui_browser *browser, struct query_reader *reader,
                         struct tui_cell *cell)
{
    const net_nodes nodes = check_nodes_of(reader->net, reader->row.issue, reader->arena);
    size_t count = 0;

    (void)browser;
    for (size_t i = 2; i < nodes.count; i++) {
        const step_id home = tui_home_of(nodes.items[i]);

        count += home != tui_home_of(nodes.items[0]) && home != tui_home_of(nodes.items[1]);
    }
    if (count > 0)
        *cell = (struct tui_cell){.text = cell->text,
                                  .ending = arena_format(reader->arena, "%s +%zu more",
                                                         text_or(cell->ending, ""), count)};
}

static const struct tui_column columns[] = {
    {"subject", {.least = 16, .share = 3}, .names = TUI_NAMES_SUBJECT, .adorn = name_record},
    {"with", {14, 2, .need = TUI_USEFUL}, .names = TUI_NAMES_SECOND_SUBJECT, .adorn = count_others},
    {"problem",
     {18, 1, TUI_EXTRA, .keeps_start = true},
     TUI_DIM,
     .source = "message",
     .adorn = write_problem},
    {0},
};

static const char *describe(struct query_reader *reader)
{
    return query_cell(reader, "message");
}

const struct tui_pane_type tui_issues_pane = {
    .name = "Issues",
    .hints = "follow go there  fix fix  flip flip  explain explain  waive waive  maximize wide  "
             "undo undo  next-issue next  tag tag  next-diagram diagram  overview overview  "
             "next-pane pane  notes notes  command command  close close  repeat repeat  help help",
    .subtitle = subtitle,
    .table = QUERY_ISSUES,
    .columns = columns,
    .narrow_columns = "subject,with",
    .wide_columns = "subject,with,problem",
    .if_empty = "No errors or warnings.",
    .fill = fill,
    .describe = describe,
};
