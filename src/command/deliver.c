#include "command/deliver.h"

#include "base/ascii.h"
#include "base/atomic_file.h"
#include "base/interrupt.h"
#include "base/path.h"
#include "command/handlers.h"
#include "report/json.h"

#include <unistd.h>

/* What is named like a model is taken for one: it may be another revision, or the one piped in. */
static bool is_model(const struct command_call *call, const char *path)
{
    return document_owns(call->document, path) ||
           (file_exists(path) &&
            (ascii_ends_with(path, ".ifc") || ascii_ends_with(path, ".ifczip")));
}

bool command_may_overwrite(const struct command_call *call, const char *path)
{
    const struct session_host *host = call->session->host;

    if (!host || !file_exists(path) || path_is_stream(path))
        return true;
    return host->ask(host->context,
                     arena_format(call->arena, "%s exists. Overwrite it? (y/n)", path),
                     "yn") == 'y';
}

bool command_deliver(struct command_call *call, const struct buffer *export, const char *what)
{
    const char *path = command_argument(call, 0);

    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    if (interrupt_pending())
        return FAIL(call->error, "interrupted; nothing was written");
    if (strcmp(path, "-") == 0) {
        if (call->report->as_json && call->command != &command_export_json)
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
    if (call->command != &command_export_project && document_is_project(call->document, path))
        return FAIL(call->error, "%s is a name for a project; give another", path);
    if (!command_may_overwrite(call, path))
        return FAIL(call->error, "nothing was written");
    if (!atomic_file_put(path, export->bytes, export->length, call->error)) {
        error_name_file(call->error, path);
        return false;
    }
    const bool is_narrowed = session_is_narrowed(call->session) &&
                             call->command != &command_export_script &&
                             call->command != &command_export_project;
    report_message(call->report, "Wrote %s to %s%s.", what, path,
                   is_narrowed ? ", as far as the filter lets through" : "");
    return true;
}

const char *command_text_to_replace(struct command_call *call)
{
    const char *path = command_argument(call, 0);
    const char *text = "";

    if (strcmp(path, "-") == 0 || path_is_stream(path) || !file_exists(path) ||
        is_model(call, path) || file_read_text(call->arena, path, &text, call->error))
        return text;
    error_name_file(call->error, path);
    return NULL;
}

bool command_deliver_keeping(struct command_call *call, const struct buffer *export,
                             const char *what, const char *old, const char **copy)
{
    const char *path = command_argument(call, 0);
    unsigned number = 0;

    if (!old)
        return command_deliver(call, export, what);
    do
        *copy = arena_format(call->arena, "%s.%u", path, ++number);
    while (!call->arena->failed && file_exists(*copy));
    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    if (!atomic_file_put(*copy, old, strlen(old), call->error))
        return FAIL(call->error, "%s holds lines that would be lost, and cannot be kept as %s: %s",
                    path, *copy, call->error->message);
    if (command_deliver(call, export, what))
        return true;
    (void)unlink(*copy);
    return false;
}
