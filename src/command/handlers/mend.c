/* The single steps that `flip` and `fix` are made of, so that a script can name each. */
#include "command/handlers.h"

#include "base/number.h"
#include "base/words.h"
#include "edit/lines.h"

/*
 * An `undo` of an edit that was saved has no edit in the journal to take back. So the journal holds
 * the records as they were, and they arrive here as pairs of a number and a text.
 */
static bool restore_records(struct command_call *call)
{
    struct editor *editor = &call->document->editor;
    struct buffer line = {.arena = call->arena};

    if (!call->restores)
        return FAIL(
            call->error,
            "the undoing of a saved edit cannot be carried over to a file that has changed");
    buffer_add_text(&line, EDIT_RESTORE);
    for (size_t i = 1; i + 1 < call->arguments.count; i += 2) {
        const char *text = call->arguments.items[i + 1];
        uint64_t number = 0;
        const step_id id = number_parse_whole(call->arguments.items[i], &number)
                               ? step_id_in(call->restores->prefix, number)
                               : 0;

        if (id == 0)
            return FAIL(call->error, "'%s' is no instance number", call->arguments.items[i]);
        if (!editor_put(editor, id, *text ? text : NULL, strlen(text)))
            return FAIL_MEMORY(call->error);
        buffer_format(&line, " %" PRIu64 " %s", number, words_quote(call->arena, text));
    }
    editor_log(editor, step_place_of(step_id_in(call->restores->prefix, 1)), buffer_text(&line));
    ARRAY_PUSH(call->arena, &call->edit.summaries, "Undid a saved edit");
    return editor_refresh(editor) || FAIL_MEMORY(call->error);
}

static bool run_mend(struct command_call *call)
{
    static const char *const steps[] = {"order",    "duplicates", "history", "guid",
                                        "geometry", "relation",   "records"};
    string_array references = call->arguments;
    const enum edit_verb verb = edit_verb_named(call->command->name, &references);

    if (verb == EDIT_VERB_COUNT)
        return command_keyword(call, command_argument(call, 0), steps, COUNT_OF(steps)) >= 0 &&
               restore_records(call);
    if (references.count != edit_verbs[verb].records)
        return FAIL(call->error, "'%s' takes %s", edit_verbs[verb].command,
                    number_counted(call->arena, edit_verbs[verb].records, "reference"));
    return command_apply_verb(call, verb, 1);
}

const struct command command_mend = {
    .name = "mend",
    .usage = "order|duplicates|history|guid|geometry|relation|records REF... [guid=GUID]",
    .group = COMMAND_REPAIR,
    .traits = COMMAND_EDITS | COMMAND_ENDS_RECORD | COMMAND_TAKES_SYSTEMS,
    .run = run_mend,
    .summary = "the single steps of flip and fix, as scripts hold them",
    .details =
        "order A B makes A the RelatingPort. duplicates A B keeps one relation each way. history, "
        "guid and geometry give a record an owner history, give it a new GlobalId, and clear a "
        "link's geometry. relation drops what is broken of one. records is for journals alone.",
};
