#include "command/handlers.h"

#include "base/number.h"
#include "command/deliver.h"
#include "export/bcf.h"
#include "export/dot.h"
#include "report/table.h"

static bool begin(struct command_call *call, struct report *export, struct report_view *view)
{
    *export = (struct report){.text = {.arena = call->arena}, .arena = call->arena};
    return session_view(call->session, NULL, call->arena, view, call->error);
}

static bool run_export_json(struct command_call *call)
{
    struct report export;
    struct report_view view;

    if (!begin(call, &export, &view))
        return false;
    report_export_json(&export, &view);
    return command_deliver(call, &export.text, "the network");
}

const struct command command_export_json = {
    .name = "export json",
    .usage = "PATH",
    .group = COMMAND_FILE,
    .traits = COMMAND_FINAL,
    .run = run_export_json,
    .summary = "the graph and its issues",
    .details =
        "An export covers the filter in force, and never overwrites the model. PATH may be -.",
};

static bool run_export_csv(struct command_call *call)
{
    const int table =
        command_keyword(call, command_argument(call, 1), report_table_names, REPORT_TABLE_COUNT);
    struct report export;
    struct report_view view;

    if (table < 0 || !begin(call, &export, &view))
        return false;
    const report_rows rows = report_rows_of(&view, (enum report_table)table, call->arena);
    report_csv(&export, call->net, (enum report_table)table, &rows);
    return command_deliver(call, &export.text, number_counted(call->arena, rows.count, "row"));
}

const struct command command_export_csv = {
    .name = "export csv",
    .usage = "PATH TABLE",
    .group = COMMAND_FILE,
    .traits = COMMAND_FINAL,
    .run = run_export_csv,
    .summary = "one table, for a spreadsheet",
    .details = "Text that a spreadsheet would run as a formula gets an apostrophe before it.",
};

static bool run_export_dot(struct command_call *call)
{
    struct report export;
    struct report_view view;

    if (!begin(call, &export, &view))
        return false;
    export_dot(&export, &view);
    return command_deliver(call, &export.text, "the graph");
}

const struct command command_export_dot = {
    .name = "export dot",
    .usage = "PATH",
    .group = COMMAND_FILE,
    .traits = COMMAND_FINAL,
    .run = run_export_dot,
    .summary = "the graph, for Graphviz",
};

static bool run_export_bcf(struct command_call *call)
{
    struct report export;
    struct report_view view;
    size_t topics = 0;

    if (strcmp(command_argument(call, 0), "-") == 0 &&
        (call->session->width > 0 || call->report->as_json))
        return FAIL(call->error,
                    "BCF is a ZIP archive, and no use on a screen or in JSON; give a file name");
    return begin(call, &export, &view) &&
           export_bcf(&export, &view, call->document->editor.author, &topics, call->error) &&
           command_deliver(call, &export.text, number_counted(call->arena, topics, "topic"));
}

const struct command command_export_bcf = {
    .name = "export bcf",
    .usage = "PATH",
    .group = COMMAND_FILE,
    .traits = COMMAND_FINAL,
    .run = run_export_bcf,
    .summary = "errors and warnings as BCF 2.1 topics, for the modeller",
    .details = "A fault keeps its topic id from one export to the next.",
};
