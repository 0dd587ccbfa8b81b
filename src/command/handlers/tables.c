/* The commands that print tables by their columns. */
#include "command/handlers.h"

#include "base/number.h"
#include "base/text.h"
#include "command/deliver.h"
#include "command/select.h"
#include "command/targets.h"
#include "net/project.h"
#include "query/choose.h"
#include "query/sort.h"
#include "report/catalogue.h"
#include "report/causes.h"
#include "report/table.h"
#include "report/takeoff.h"

/* The columns that all values of an option name. */
static bool columns_in(struct command_call *call, const struct query_view *view,
                       enum query_table table, const char *key, query_columns *columns)
{
    const string_array values = command_values(call, key);
    const char *names = values.count > 0 ? buffer_join(call->arena, &values, ",") : NULL;

    if (names && !*names)
        return FAIL(call->error, "%s= needs a column; 'columns %s' lists them", key,
                    query_table_names[table]);
    return !names || query_columns_parse(view, table, names, call->arena, columns, call->error);
}

/* By its heading, which in "class" need not be its name. */
static const struct query_column *column_headed(const query_columns *columns, const char *key,
                                                struct arena *arena)
{
    for (size_t i = 0; i < columns->count; i++) {
        if (strcmp(text_fold(arena, columns->items[i].name), key) == 0)
            return &columns->items[i];
    }
    return NULL;
}

/* Appends those of the table's columns that are not there yet. */
static void add_columns(query_columns *columns, const query_columns *more, enum query_table table,
                        struct arena *arena)
{
    for (size_t i = 0; i < more->count; i++) {
        if (more->items[i].tables & 1U << table &&
            !column_headed(columns, more->items[i].key, arena))
            ARRAY_PUSH(arena, columns, more->items[i]);
    }
}

/*
 * The id and the chosen columns. With none chosen, the table's own; text then also shows what the
 * rows were filtered and sorted by.
 */
static query_columns columns_shown(const struct report *report, const struct query_view *view,
                                   enum query_table table, const query_columns *chosen,
                                   const query_columns *keys)
{
    const enum query_form form = report_form_of(report);
    query_columns columns = query_default_columns(
        view->net, table, chosen->count > 0 ? QUERY_AS_TEXT : form, report->arena);

    if (chosen->count > 0 && columns.count > 0) {
        columns.count = table != QUERY_ISSUES && !column_headed(chosen, "id", report->arena);
        for (size_t i = 0; i < chosen->count; i++)
            ARRAY_PUSH(report->arena, &columns, chosen->items[i]);
    } else if (form == QUERY_AS_TEXT) {
        add_columns(&columns, &view->compared, table, report->arena);
        add_columns(&columns, keys, table, report->arena);
    }
    return columns;
}

/* The argument at `place` names the table, and those after it are the filter. */
static bool list_table(struct command_call *call, size_t place, struct report *report,
                       size_t *count)
{
    const int found =
        command_keyword(call, command_argument(call, place), query_table_names, QUERY_TABLE_COUNT);
    const enum query_table table = (enum query_table)found;
    const string_array words = command_rest(call, place + 1);
    struct query_view view;
    query_rows rows;
    query_columns chosen = {0};
    query_columns keys = {0};

    if (found < 0 || !command_rows(call, &words, table, &view, &rows) ||
        !columns_in(call, &view, table, "columns", &chosen) ||
        !columns_in(call, &view, table, "sort", &keys))
        return false;

    const query_columns columns = columns_shown(report, &view, table, &chosen, &keys);
    for (size_t i = 0; i < keys.count; i++) {
        const struct query_column *shown = column_headed(&columns, keys.items[i].key, call->arena);
        const bool is_descending = keys.items[i].is_descending;

        keys.items[i] = shown ? *shown : keys.items[i];
        keys.items[i].is_descending = is_descending;
    }
    if (keys.count > 0)
        (void)query_sort(&view, &rows, &keys, call->arena);
    if (table == QUERY_ISSUES && report_form_of(report) == QUERY_AS_TEXT && !view.asks_for_issues &&
        chosen.count + keys.count == 0)
        report_issues_by_cause(report, call->net, &rows);
    else
        report_columns_of(report, call->net, table, &columns, &rows);
    if (rows.count == 0 && (table == QUERY_PORTS || table == QUERY_CONNECTIONS) &&
        report_form_of(report) == QUERY_AS_TEXT)
        (void)report_if_portless(report, call->net);
    command_offer_readings(call, &chosen, &rows);
    *count = rows.count;
    return true;
}

static bool run_list(struct command_call *call)
{
    return list_table(call, 0, call->report, &(size_t){0});
}

const struct command command_list = {
    .name = "list",
    .usage = "TABLE [FILTER] [columns=COLUMN,...] [sort=COLUMN,...]",
    .group = COMMAND_LOOK,
    .run = run_list,
    .summary = "elements, ports, connections, links, systems or issues",
    .details =
        "FILTER is as for 'filter', and adds to the one in force; a column is looked for in TABLE "
        "first. columns= shows the id and those columns. sort=-COLUMN puts the highest first, and "
        "empty cells always come last. 'columns' lists what a COLUMN can be.",
};

static bool run_export_csv(struct command_call *call)
{
    struct report export = {.text = {.arena = call->arena}, .arena = call->arena, .as_csv = true};
    size_t count = 0;

    if (!list_table(call, 1, &export, &count))
        return false;
    for (size_t i = 0; i < export.notes.count; i++)
        report_note(call->report, "%s", export.notes.items[i]);
    return command_deliver(call, &export.text, number_counted(call->arena, count, "row"));
}

const struct command command_export_table = {
    .name = "export csv",
    .usage = "PATH TABLE [FILTER] [columns=COLUMN,...] [sort=COLUMN,...]",
    .group = COMMAND_FILE,
    .traits = COMMAND_FINAL,
    .run = run_export_csv,
    .summary = "one table, for a spreadsheet",
    .details = "It takes what 'list' takes. Numbers are bare, in SI units. Text that a spreadsheet "
               "would run as a formula, or turn into a time, a date or another number, gets an "
               "apostrophe before it.",
};

static bool run_columns(struct command_call *call)
{
    const int table = command_keyword(call, text_or(command_argument(call, 0), "elements"),
                                      query_table_names, QUERY_TABLE_COUNT);
    const struct query_view view = {.net = call->net,
                                    .issues = table < 0 ? NULL : command_issues(call)};

    if (view.issues)
        report_catalogue(call->report, &view, (enum query_table)table);
    return view.issues != NULL;
}

const struct command command_columns = {
    .name = "columns",
    .usage = "[TABLE]",
    .group = COMMAND_LOOK,
    .run = run_columns,
    .summary = "every column of a table, and how many rows have a value",
    .details =
        "TABLE is elements unless given. Besides the built-in columns, each property and quantity "
        "is one, as NAME or SET.NAME, in any letter case. A built-in name wins over a property's, "
        "and an occurrence's value over its type's. The counts are of the whole model.",
};

static bool run_takeoff(struct command_call *call)
{
    struct query_view view;
    query_columns by = {0};
    query_columns sums = {0};
    struct report_takeoff takeoff;

    if (!net_need_unit(call->net, call->error) ||
        !command_view(call, &call->arguments, QUERY_ELEMENTS, &view) ||
        !columns_in(call, &view, QUERY_ELEMENTS, "by", &by) ||
        !columns_in(call, &view, QUERY_ELEMENTS, "sum", &sums) ||
        !report_takeoff_make(&view, by.count > 0 ? &by : NULL, &sums, call->arena, &takeoff,
                             call->error))
        return false;
    report_takeoff_write(call->report, call->net, &takeoff);
    command_offer_readings(call, &sums, NULL);
    return true;
}

const struct command command_takeoff = {
    .name = "takeoff",
    .usage = "[FILTER] [by=COLUMN,...] [sum=COLUMN,...]",
    .group = COMMAND_LOOK,
    .run = run_takeoff,
    .summary = "counts, lengths and sums of elements, in groups",
    .details = "It gives a row for each group that is alike in the by= columns, by default what "
               "and size: the count, the length of its segments, and each sum. Text and CSV end in "
               "a total. It says how many elements a sum leaves out.",
};
