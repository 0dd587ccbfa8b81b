#include "command/replay/script.h"

#include "base/heading.h"
#include "base/interrupt.h"
#include "base/text.h"
#include "command/replay/resolve.h"

enum { FORMAT_VERSION = 1 };

static const char sort[] = "script";

const char *script_heading(struct arena *arena)
{
    return heading_text(arena, sort, FORMAT_VERSION);
}

bool script_check_heading(const char *text, struct error *error)
{
    return heading_check(text, sort, FORMAT_VERSION, error);
}

bool script_parse(const string_array *texts, struct arena *arena, script_lines *lines,
                  struct error *error)
{
    *lines = (script_lines){0};
    for (size_t i = 0; i < texts->count; i++) {
        struct script_line line = {
            .text = texts->items[i], .number = i + 1, .parsed = {.arena = arena}};

        if (!command_parse(line.text, arena, &line.parsed, error))
            return FAIL_AT(error, line.number, "%s", error->message);
        const struct command *command = line.parsed.command;
        if (command && (!(command->traits & COMMAND_EDITS) || command->traits & COMMAND_REPLAYS))
            return FAIL_AT(error, line.number,
                           "a script may hold edits only, and '%s' is none; nothing was applied",
                           command->name);
        if (command && !command_flag(&line.parsed, "--dry-run"))
            ARRAY_PUSH(arena, lines, line);
    }
    return !arena->failed || FAIL_MEMORY(error);
}

static void leave_line(struct command_call *call, const struct script_line *line, const char *cause)
{
    repair_leave(&call->plan, "line %zu no longer fits: %s (%s)", line->number, cause, line->text);
}

/* What a line would remove, or a later line decides anew, may well be gone. */
static void leave_lacking(struct command_call *call, const struct script_line *line,
                          struct arena *scratch)
{
    const struct script_lack lack = script_lack_of(call->net, &line->parsed.arguments, scratch);

    if (line->is_overruled ||
        (line->parsed.command->traits & COMMAND_ENDS_RECORD && !lack.is_ambiguous))
        call->edit.skipped++;
    else
        leave_line(call, line, text_or(lack.cause, "what it names is gone"));
}

static void apply_line(struct command_call *outer, struct script_line *line,
                       const struct script_cast *cast, struct arena *scratch)
{
    struct editor *editor = &outer->document->editor;
    const struct edit_mark mark = editor_mark(editor);
    struct command_call call = *outer;

    call.command = line->parsed.command;
    call.arguments = script_without_stand_ins(call.net, line, cast, scratch);
    call.options = line->parsed.options;
    call.arena = scratch;
    call.edit = (struct report_edit){0};
    call.plan = (struct repair_plan){.arena = scratch};
    call.is_replaying = true;
    call.lacks_subject = false;

    const bool fits = scratch->failed ? FAIL_MEMORY(call.error) : call.command->run(&call);
    if (!fits)
        editor_roll_back(editor, mark);
    line->row = editor_changed_since(editor, mark) ? outer->plan.rows.count + 1 : 0;
    line->subject = call.subject;
    line->lacks_subject = !fits && call.lacks_subject;
    if (line->row)
        repair_add_row(
            &outer->plan,
            arena_string(outer->arena,
                         text_or(buffer_join(scratch, &call.edit.summaries, ". "), line->text)),
            arena_format(outer->arena, "line %zu", line->number));
    else if (fits)
        outer->edit.skipped++;
    else if (call.lacks_subject)
        leave_lacking(outer, line, scratch);
    else
        leave_line(outer, line, outer->error->message);
    for (size_t i = 0; i < call.plan.left.count; i++)
        repair_leave(&outer->plan, "line %zu: %s", line->number, call.plan.left.items[i]);
}

bool script_apply(struct command_call *call, script_lines *lines)
{
    const struct script_cast cast = script_cast_of(lines, call->arena);
    struct arena scratch = {0};

    call->plan = (struct repair_plan){.arena = call->arena};
    call->edit.plan = &call->plan;
    call->edit.skipped = 0;
    for (size_t i = 0; i < lines->count && !call->arena->failed && !interrupt_pending(); i++) {
        struct script_line *line = &lines->items[i];

        line->row = 0;
        if (line->objection)
            leave_line(call, line, line->objection);
        else if (!line->is_left_out)
            apply_line(call, line, &cast, &scratch);
        scratch.failed |= call->net->arena.failed;
        arena_recycle(&scratch, call->arena);
    }
    arena_finish(&scratch, call->arena);
    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    return !interrupt_pending() || FAIL(call->error, "interrupted; nothing was changed");
}
