/* Fix scripts, which carry edits from one export to the next. */
#include "command/handlers.h"

#include "base/ascii.h"
#include "base/file.h"
#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "command/deliver.h"
#include "command/replay/collect.h"
#include "command/replay/replay.h"
#include "edit/lines.h"

/*
 * How many edits of the file that is to be replaced the new `lines` lack; none if it is no script.
 * It counts as one if it has the heading, or if every line of it is an edit.
 */
static size_t count_lost_edits(const char *text, const string_array *lines, struct arena *arena)
{
    const string_array old = text_lines(arena, text);
    const size_t missing = script_count_missing(&old, lines, arena);
    struct error ignored;

    return missing > 0 && (ascii_starts_with(text, "# ifcports script") ||
                           script_parse(&old, arena, &(script_lines){0}, &ignored))
               ? missing
               : 0;
}

static bool run_export_script(struct command_call *call)
{
    const string_array lines = script_so_far(call->document, call->arena);
    const struct buffer text = script_text(&lines, call->arena);
    const char *copy = NULL;
    size_t edits = 0;

    for (size_t i = 0; i < lines.count; i++) {
        edits += script_is_edit(lines.items[i]);
        if (ascii_starts_with(lines.items[i], EDIT_RESTORE))
            report_note(call->report, "the undoing of a saved edit is left out, since the next "
                                      "export will not have that edit");
    }
    const char *old = command_text_to_replace(call);
    const size_t lost = old ? count_lost_edits(old, &lines, call->arena) : 0;
    if (!old || !command_deliver_keeping(call, &text, number_counted(call->arena, edits, "edit"),
                                         lost > 0 ? old : NULL, &copy))
        return false;
    if (copy)
        report_note(call->report,
                    "%s held %s that the new script lacks, so it is kept as %s; to have them too, "
                    "'replay %s' and export again",
                    command_argument(call, 0), number_counted(call->arena, lost, "edit"), copy,
                    words_quote(call->arena, copy));
    return true;
}

const struct command command_export_script = {
    .name = "export script",
    .usage = "PATH",
    .group = COMMAND_FILE,
    .traits = COMMAND_FINAL,
    .run = run_export_script,
    .summary = "the edits since opening, for 'replay'",
    .details = "A script that was replayed is in it whole, with the lines that were already so or "
               "did not fit. If PATH is a script with edits that the new one lacks, it is kept as "
               "PATH.1, with a warning.",
};

static bool run_replay(struct command_call *call)
{
    const struct edit_mark mark = editor_mark(&call->document->editor);
    const char *path = command_argument(call, 0);
    const char *text = NULL;
    script_lines lines;

    if (call->session->host && strcmp(path, "-") == 0)
        return FAIL(call->error, "in the browser a script must come from a file");
    if (file_read_text(call->arena, path, &text, call->error) &&
        script_check_heading(text, call->error)) {
        const string_array texts = text_lines(call->arena, text);

        if (script_parse_for_model(call, &texts, &lines))
            return replay_script(call, &lines) && script_keep_replayed(call, &texts, &lines, mark);
    }
    error_name_file(call->error, path);
    return false;
}

const struct command command_replay = {
    .name = "replay",
    .usage = "PATH",
    .group = COMMAND_REPAIR,
    .traits = COMMAND_EDITS | COMMAND_REPLAYS,
    .run = run_replay,
    .summary = "apply a fix script to this export",
    .details = "It skips what is already so, and lists what no longer fits; with the option "
               "--strict it then fails, and changes nothing. One step of yours, such as 'connect "
               "--add', applies whole or not at all. Where the exporter has renewed an element's "
               "GlobalId, the element is found by its Tag. A flow that would clash with its "
               "partner's is set only if its line says --force, which 'export script' writes for a "
               "joint that you left so. A script may hold edits only.",
};
