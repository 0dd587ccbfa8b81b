#include "command/replay/apply.h"

#include "base/interrupt.h"
#include "base/progress.h"
#include "base/text.h"
#include "command/replay/fit.h"
#include "command/replay/resolve.h"
#include "command/replay/wording.h"
#include "command/table.h"
#include "command/values.h"

static bool is_port(const struct net *net, step_id id)
{
    const struct net_node *node = net_node_of(net, id);

    return node && node->category == NET_PORT;
}

/* Looks up the records of the line's edit, whose keys are the call's arguments, and applies it. */
static bool apply_edit(struct command_call *call, struct script_line *line)
{
    struct edit edit = {.verb = line->edit.verb,
                        .column = line->edit.column,
                        .value = line->edit.value,
                        .is_text = line->edit.is_text};
    step_id *const records[] = {&edit.subject, &edit.object};

    for (size_t i = 0; i < call->arguments.count; i++) {
        const step_id id = command_record(call, call->arguments.items[i]);

        if (!id && (i < line->verb->records || call->arguments.count == 2))
            return false;
        if (i < line->verb->records && i < COUNT_OF(records))
            *records[i] = id;
        else if (id)
            ARRAY_PUSH(call->arena, &edit.others, id);
        else /* one member that the new export lacks must not keep the others out */
            repair_leave(&call->plan, "%s", call->error->message);
    }
    line->subject = edit.subject;
    /* A line written by hand may name elements, and leave it to the command to pick their ports. */
    if (line->verb->traits & EDIT_NEEDS_PORTS &&
        !(is_port(call->net, edit.subject) && is_port(call->net, edit.object)))
        return call->command->run(call);
    if (script_joint_is_seam(call->document, &edit))
        return true;
    return (!line->bare || command_read_value(call, line->verb->bare, line->bare, &edit)) &&
           command_read_values(call, &edit) && script_joint_fits(call, line, &edit) &&
           command_apply(call, &edit);
}

/* Why a line failed; NULL where it is no loss, as when the port that it would remove is gone. */
static const char *cause_of_failure(const struct command_call *call, const struct script_line *line)
{
    bool is_ambiguous = false;

    if (!call->lacks_subject)
        return call->error->message;
    const char *cause = script_missing_record(call->net, line, &is_ambiguous, call->arena);
    return line->is_superseded || (call->command->traits & COMMAND_ENDS_RECORD && !is_ambiguous)
               ? NULL
               : cause;
}

/* With no `order`, the row is a report, and says all that its line did. */
static void add_row(struct command_call *outer, const struct command_call *call,
                    struct script_line *line, const char *order, struct edit_mark mark)
{
    struct buffer reason = {.arena = outer->arena};
    const char *effects = order ? script_effects(call, line, mark) : "";
    const char *action =
        order ? order : text_or(buffer_join(call->arena, &call->edit.summaries, ". "), line->text);

    if (order && call->edit.plan && call->plan.rows.count == 1)
        action = call->plan.rows.items[0].action;
    if (line->number)
        buffer_format(&reason, "line %zu", line->number);
    if (*effects || !line->number)
        buffer_add_item(&reason, ": ", text_or(effects, line->text));
    repair_add_row(&outer->plan, arena_string(outer->arena, action), buffer_text(&reason));
    line->row = outer->plan.rows.count;
    line->made = (struct edit_step){.begin = mark, .end = editor_mark(&call->document->editor)};
}

/* Gives why the line does not fit, or NULL. */
static const char *apply_line(struct command_call *outer, struct script_line *line,
                              const struct script_guids *guids, struct arena *scratch)
{
    struct editor *editor = &outer->document->editor;
    const struct edit_mark mark = editor_mark(editor);
    struct command_call call = *outer;

    call.command = line->parsed.command;
    call.arguments = script_safe_keys(call.net, line, guids, scratch);
    call.options = line->parsed.options;
    call.arena = scratch;
    call.edit = (struct report_edit){0};
    call.plan = (struct repair_plan){.arena = scratch};
    call.is_replaying = true;
    call.restores = line->restores;
    call.lacks_subject = false;
    if (line->objection || scratch->failed)
        return line->objection;
    const char *order = outer->session->host ? script_order(&call, line) : NULL;
    if (!(line->verb ? apply_edit(&call, line) : call.command->run(&call))) {
        editor_roll_back(editor, mark);
        const char *cause = cause_of_failure(&call, line);
        if (cause)
            return cause;
    }
    if (editor_changed_since(editor, mark))
        add_row(outer, &call, line, order, mark);
    else
        outer->edit.skipped++;
    for (size_t i = 0; i < call.plan.left.count; i++)
        repair_leave(&outer->plan, "%s%s",
                     line->number ? arena_format(scratch, "line %zu: ", line->number) : "",
                     call.plan.left.items[i]);
    return NULL;
}

static void leave_step(struct repair_plan *plan, const script_lines *step,
                       const struct script_line *failed, const char *cause)
{
    const char *others =
        step->count > 1
            ? arena_format(plan->arena, ". Lines %zu to %zu are one step, so all are left out",
                           step->items[0].number, step->items[step->count - 1].number)
            : "";

    if (failed->number)
        repair_leave(plan, "line %zu no longer fits: %s (%s)%s", failed->number, cause,
                     failed->text, others);
    else
        repair_leave(plan, "%s: %s", failed->text, cause);
}

/* Gives the first line of the step that does not fit, and why; or NULL. */
static const struct script_line *try_step(struct command_call *call, const script_lines *step,
                                          const struct script_guids *guids, struct arena *scratch,
                                          const char **cause)
{
    for (size_t i = 0; i < step->count && !interrupt_pending(); i++) {
        *cause = apply_line(call, &step->items[i], guids, scratch);
        if (*cause)
            return &step->items[i];
        scratch->failed |= call->net->arena.failed;
        arena_recycle(scratch, call->arena);
    }
    for (size_t i = 0; i < step->count; i++) {
        *cause = script_needless_port(call->document, &step->items[i], scratch);
        if (*cause)
            return &step->items[i];
    }
    return NULL;
}

static void apply_step(struct command_call *call, const script_lines *step,
                       const struct script_guids *guids, struct arena *scratch)
{
    struct editor *editor = &call->document->editor;
    const struct edit_mark mark = editor_mark(editor);
    const size_t rows = call->plan.rows.count;
    const size_t skipped = call->edit.skipped;
    const char *cause = NULL;
    const struct script_line *failed = try_step(call, step, guids, scratch, &cause);

    if (failed) {
        leave_step(&call->plan, step, failed, cause);
        editor_roll_back(editor, mark);
        call->plan.rows.count = rows;
        call->edit.skipped = skipped;
        for (size_t i = 0; i < step->count; i++)
            step->items[i].row = 0;
    } else if (step->count > 1 || command_is_one_step(step->items[0].parsed.command)) {
        editor_group(editor, mark);
    }
}

bool replay_unguarded(struct command_call *call, script_lines *lines)
{
    const struct script_guids guids = script_guids_of(lines, call->arena);
    struct arena scratch = {0};
    size_t end = 0;

    call->plan = (struct repair_plan){.arena = call->arena};
    call->edit.plan = &call->plan;
    call->edit.skipped = 0;
    while (end < lines->count && !call->arena->failed && !interrupt_pending()) {
        script_lines step = {.items = &lines->items[end]};
        bool is_struck = false;

        for (; end < lines->count && lines->items[end].step == step.items->step; end++) {
            lines->items[end].row = 0;
            is_struck |= lines->items[end].is_struck;
            step.count++;
        }
        if (!is_struck)
            apply_step(call, &step, &guids, &scratch);
        scratch.failed |= call->net->arena.failed;
        arena_recycle(&scratch, call->arena);
        progress_note(end, lines->count);
    }
    arena_finish(&scratch, call->arena);
    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    return !interrupt_pending() || FAIL_INTERRUPTED(call->error);
}
