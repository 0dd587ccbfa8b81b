#include "command/handlers.h"

#include "base/ascii.h"
#include "base/atomic_file.h"
#include "base/interrupt.h"
#include "base/number.h"
#include "report/handover.h"
#include "report/table.h"

/* What is named like a model is taken for one: it may be another revision, or the one piped in. */
static bool is_model(const struct command_call *call, const char *path)
{
    return document_owns(call->document, path) ||
           (file_exists(path) &&
            (ascii_ends_with(path, ".ifc") || ascii_ends_with(path, ".ifczip")));
}

bool command_deliver(struct command_call *call, const struct buffer *export, const char *what)
{
    const char *path = command_argument(call, 0);

    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    if (interrupt_pending())
        return FAIL(call->error, "interrupted; nothing was written");
    if (strcmp(path, "-") == 0) {
        if (call->report->as_json && call->command->run != command_export_json)
            report_json(call->report,
                        report_put(json_object(), "text", report_json_text(buffer_text(export))));
        else
            call->report->text = *export;
        return true;
    }
    if (is_model(call, path))
        return FAIL(call->error,
                    "%s is a model, or holds its waivers, and an export never overwrites those; "
                    "give another name",
                    path);
    if (!atomic_file_put(path, export->bytes, export->length, call->error)) {
        error_name_file(call->error, path);
        return false;
    }
    const struct session_place *place = &call->session->place;
    const bool is_narrowed = (place->filter.count > 0 || place->walk_title) &&
                             call->command->run != command_export_script;
    report_message(call->report, "Wrote %s to %s%s.", what, path,
                   is_narrowed ? ", as far as the filter lets through" : "");
    return true;
}

static bool begin(struct command_call *call, struct report *export, struct report_view *view)
{
    *export = (struct report){.text = {.arena = call->arena}, .arena = call->arena};
    return session_view(call->session, NULL, call->arena, view, call->error);
}

bool command_export_json(struct command_call *call)
{
    struct report export;
    struct report_view view;

    if (!begin(call, &export, &view))
        return false;
    report_export_json(&export, &view);
    return command_deliver(call, &export.text, "the network");
}

bool command_export_csv(struct command_call *call)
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

bool command_export_dot(struct command_call *call)
{
    struct report export;
    struct report_view view;

    if (!begin(call, &export, &view))
        return false;
    report_dot(&export, &view);
    return command_deliver(call, &export.text, "the graph");
}

bool command_export_bcf(struct command_call *call)
{
    struct report export;
    struct report_view view;
    size_t topics = 0;

    if (strcmp(command_argument(call, 0), "-") == 0 &&
        (call->session->width > 0 || call->report->as_json))
        return FAIL(call->error,
                    "BCF is a ZIP archive, and no use on a screen or in JSON; give a file name");
    return begin(call, &export, &view) &&
           report_bcf(&export, &view, call->document->editor.author, &topics, call->error) &&
           command_deliver(call, &export.text, number_counted(call->arena, topics, "topic"));
}
