#include "command/handlers.h"

#include "base/number.h"
#include "base/text.h"
#include "command/deliver.h"
#include "export/bcf.h"
#include "export/brick.h"
#include "export/dot.h"
#include "export/html.h"
#include "report/table.h"
#include "session/building.h"

/* What every export starts from. */
struct draft {
    struct report export;
    struct query_view view;
    struct report_names names; /* without folders, which mean nothing to whoever gets the export */
};

static bool begin(struct command_call *call, struct draft *draft)
{
    struct report_names *names = &draft->names;

    draft->export = (struct report){.text = {.arena = call->arena}, .arena = call->arena};
    *names = building_names(call->document, call->arena);
    names->whole = file_base_name(names->whole);
    for (size_t i = 0; i < names->files.count; i++)
        names->files.items[i] = file_base_name(names->files.items[i]);
    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    return session_view(call->session, NULL, QUERY_ELEMENTS, call->arena, &draft->view,
                        call->error);
}

static bool run_export_json(struct command_call *call)
{
    struct draft draft;

    if (!begin(call, &draft))
        return false;
    report_export_json(&draft.export, &draft.view, &draft.names.files);
    return command_deliver(call, &draft.export.text, "the network");
}

const struct command command_export_json = {
    .name = "export json",
    .usage = "PATH",
    .group = COMMAND_FILE,
    .traits = COMMAND_MEASURES | COMMAND_FINAL,
    .run = run_export_json,
    .summary = "the graph and its issues",
    .details =
        "An export covers the filter in force, and never overwrites the model. PATH may be -.",
};

static bool run_export_dot(struct command_call *call)
{
    struct draft draft;

    if (!begin(call, &draft))
        return false;
    export_dot(&draft.export, &draft.view);
    return command_deliver(call, &draft.export.text, "the graph");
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
    struct draft draft;
    struct export_bcf_counts counts;
    const struct export_bcf_request request = {&draft.view, &call->document->editor,
                                               &draft.names.files, command_flag(call, "--edits")};

    if (strcmp(command_argument(call, 0), "-") == 0 &&
        (call->session->width > 0 || call->report->as_json))
        return FAIL(call->error,
                    "BCF is a ZIP archive, and no use on a screen or in JSON; give a file name");
    if (!begin(call, &draft) || !export_bcf(&draft.export.text, &request, &counts, call->error))
        return false;
    const char *topics = number_counted(call->arena, counts.topics, "topic");
    if (counts.gathered > 0)
        topics =
            arena_format(call->arena, "%s (%zu %s were too many for a topic each, and share one)",
                         topics, counts.gathered, request.wants_repairs ? "repairs" : "issues");
    return command_deliver(call, &draft.export.text, topics);
}

const struct command command_export_bcf = {
    .name = "export bcf",
    .usage = "PATH [--edits]",
    .group = COMMAND_FILE,
    .traits = COMMAND_MEASURES | COMMAND_FINAL,
    .run = run_export_bcf,
    .summary = "errors and warnings as BCF 2.1 topics, for the modeller",
    .details = "--edits sends the repairs made since opening instead, to be made in the authoring "
               "program. EXPORTS in ifcports-files(5) describes a topic.",
};

/* The filter in force in words, or NULL. */
static const char *filter_text(const struct command_call *call)
{
    const struct session_place *place = &call->session->place;
    struct buffer text = {.arena = call->arena};

    buffer_add_text(&text, text_or(place->walk_title, ""));
    if (place->filter.count > 0)
        buffer_add_item(&text, ", ", buffer_join(call->arena, &place->filter, " "));
    return text_or(buffer_text(&text), NULL);
}

static bool run_export_html(struct command_call *call)
{
    struct draft draft;

    if (!begin(call, &draft))
        return false;
    export_html(&draft.export.text,
                &(struct export_html_request){&draft.view, &call->document->editor, &draft.names,
                                              filter_text(call)});
    return command_deliver(call, &draft.export.text, "the report");
}

const struct command command_export_html = {
    .name = "export html",
    .usage = "PATH",
    .group = COMMAND_FILE,
    .traits = COMMAND_MEASURES | COMMAND_FINAL,
    .run = run_export_html,
    .summary = "a report with plans, for people who have no terminal",
    .details =
        "One page that needs no network: the issues, a plan of each storey, what each plant, "
        "pump and fan serves, a schedule, the take-off, and the repairs made since opening. Of a "
        "large model it lists "
        "the first thousands, and says what it left out.",
};

static bool run_export_brick(struct command_call *call)
{
    struct draft draft;

    if (!begin(call, &draft))
        return false;
    const struct export_brick_counts counts =
        export_brick(&draft.export.text, &draft.view, &draft.names.files);
    const char *what = arena_format(call->arena, "%s of equipment and %s",
                                    number_counted(call->arena, counts.equipment, "piece"),
                                    number_counted(call->arena, counts.feeds, "feed"));
    struct buffer gaps = {.arena = call->arena};
    if (counts.loose > 0)
        buffer_format(&gaps, "no flow leads to or from %zu of them", counts.loose);
    if (counts.guessed > 0)
        buffer_add_item(&gaps, "; ",
                        arena_format(call->arena,
                                     "%s guessed, across joints with no direction: 'orient' "
                                     "gives them one",
                                     number_counted(call->arena, counts.guessed, "feed")));
    if (counts.undecided > 0)
        buffer_add_item(&gaps, "; ",
                        arena_format(call->arena, "nothing says which feeds which in %s",
                                     number_counted(call->arena, counts.undecided, "joined pair")));
    if (gaps.length > 0)
        what = arena_format(call->arena, "%s (%s)", what, buffer_text(&gaps));
    return command_deliver(call, &draft.export.text, what);
}

const struct command command_export_brick = {
    .name = "export brick",
    .usage = "PATH",
    .group = COMMAND_FILE,
    .traits = COMMAND_FINAL,
    .run = run_export_brick,
    .summary = "equipment and what it feeds, in Brick 1.4, for the operator",
    .details = "EXPORTS in ifcports-files(5) describes the file.",
};
