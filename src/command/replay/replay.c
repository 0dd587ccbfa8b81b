/*
 * Replay carries the repairs of one export over to the next. Say that the user joined a pump to the
 * wrong pipe, parted them again, turned the pump's port and joined it to the right pipe:
 *
 *   1  connect    P+PUMP@0,0,1  A+PIPE_A@0,0,0
 *   2  disconnect P+PUMP@0,0,1  A+PIPE_A@0,0,0
 *   3  flow       P+PUMP@0,0,1  source
 *   4  connect    P+PUMP@0,0,1  B+PIPE_B@0,0,0
 *
 * script.c parses each line once into a `struct edit`. Its records are named by keys (net/key.h).
 * If the exporter has renewed the GlobalId P, the key finds the port at 0,0,1 on the pump instead;
 * resolve.c decides when that is safe. A key is looked up when its line's turn comes, since earlier
 * lines may make or move the port. A line that fails is listed as left, and the others go on.
 *
 * A second replay must change nothing, yet lines 1 and 2 would act every time. So superseded.c
 * picks the lines that say how things end, here 2, 3 and 4, and those are tried first. If they
 * change nothing, the script has run before. Otherwise the trial is rolled back and all lines run.
 *
 * The new export may have mended the flow in another way, so that line 3 would now cause a clash.
 * That is judged at the script's end, because turning a whole run passes through clashes. The
 * script then runs again without such lines. A line that was meant to leave a clash says --force.
 *
 * A script that moves or removes ports can put one port where another stood, and on a second replay
 * a key would find the wrong one. The model cannot show that, so such a script leaves a receipt.
 */
#include "command/replay/replay.h"

#include "base/atomic_file.h"
#include "base/interrupt.h"
#include "base/text.h"
#include "command/replay/receipt.h"
#include "command/replay/resolve.h"
#include "command/replay/superseded.h"
#include "command/via.h"
#include "net/label.h"

static bool is_port(const struct net *net, step_id id)
{
    const struct net_node *node = net_node_of(net, id);

    return node && node->role == NET_PORT;
}

/* Looks up the records of the line's edit, whose keys are the call's arguments, and applies it. */
static bool apply_edit(struct command_call *call, struct script_line *line)
{
    struct edit edit = line->edit;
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
    return command_read_via(call, &edit) && command_apply(call, &edit);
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

static void apply_line(struct command_call *outer, struct script_line *line,
                       const struct script_guids *guids, struct arena *scratch)
{
    struct editor *editor = &outer->document->editor;
    const struct edit_mark mark = editor_mark(editor);
    struct command_call call = *outer;
    const char *cause = line->objection;

    call.command = line->parsed.command;
    call.arguments = script_safe_keys(call.net, line, guids, scratch);
    call.options = line->parsed.options;
    call.arena = scratch;
    call.edit = (struct report_edit){0};
    call.plan = (struct repair_plan){.arena = scratch};
    call.is_replaying = true;
    call.lacks_subject = false;
    if (!cause && !scratch->failed &&
        !(line->verb ? apply_edit(&call, line) : call.command->run(&call))) {
        editor_roll_back(editor, mark);
        cause = cause_of_failure(&call, line);
    }
    if (cause) {
        repair_leave(&outer->plan, "line %zu no longer fits: %s (%s)", line->number, cause,
                     line->text);
    } else if (editor_changed_since(editor, mark)) {
        const char *summary = buffer_join(outer->arena, &call.edit.summaries, ". ");

        repair_add_row(&outer->plan, text_or(summary, line->text),
                       arena_format(outer->arena, "line %zu", line->number));
        line->row = outer->plan.rows.count;
    } else {
        outer->edit.skipped++;
    }
    for (size_t i = 0; i < call.plan.left.count; i++)
        repair_leave(&outer->plan, "line %zu: %s", line->number, call.plan.left.items[i]);
}

bool replay_unguarded(struct command_call *call, script_lines *lines)
{
    const struct script_guids guids = script_guids_of(lines, call->arena);
    struct arena scratch = {0};

    call->plan = (struct repair_plan){.arena = call->arena};
    call->edit.plan = &call->plan;
    call->edit.skipped = 0;
    for (size_t i = 0; i < lines->count && !call->arena->failed && !interrupt_pending(); i++) {
        lines->items[i].row = 0;
        if (!lines->items[i].is_struck)
            apply_line(call, &lines->items[i], &guids, &scratch);
        scratch.failed |= call->net->arena.failed;
        arena_recycle(&scratch, call->arena);
    }
    arena_finish(&scratch, call->arena);
    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    return !interrupt_pending() || FAIL(call->error, "interrupted; nothing was changed");
}

bool replay_object_to_flows(const struct net *net, script_lines *lines, struct arena *arena)
{
    struct map turned = {0};
    bool has_found = false;

    for (size_t i = 0; i < lines->count; i++) {
        if (lines->items[i].row > 0 && script_flow_must_match(&lines->items[i]))
            (void)map_add(arena, &turned, lines->items[i].subject);
    }
    /* A line that found its flow already so would set it, once the earlier one is left out. */
    for (size_t i = 0; i < lines->count; i++) {
        struct script_line *line = &lines->items[i];

        if (!map_get(&turned, line->subject).number || !script_flow_must_match(line))
            continue;
        const net_nodes partners = repair_unmatched_partners(net, line->subject, arena);
        if (partners.count > 0)
            line->objection = arena_format(arena, "the flow of %s would not match that of %s",
                                           net_mention(net, line->subject, arena),
                                           net_mention(net, partners.items[0]->record.id, arena));
        has_found |= partners.count > 0;
    }
    return has_found;
}

bool replay_guarded(struct command_call *call, script_lines *lines)
{
    const struct edit_mark mark = editor_mark(&call->document->editor);

    if (!replay_unguarded(call, lines))
        return false;
    if (!replay_object_to_flows(call->net, lines, call->arena))
        return true;
    editor_roll_back(&call->document->editor, mark);
    return replay_unguarded(call, lines);
}

/* Where the lines since `mark` amount to nothing, rolls them back and counts them as already so. */
static bool settle_if_idle(struct command_call *call, struct edit_mark mark)
{
    struct editor *editor = &call->document->editor;

    if (editor_changes_since(editor, mark, call->arena).count > 0 ||
        strcmp(check_waivers_text(editor->waivers, call->arena),
               check_waivers_text(mark.waivers, call->arena)) != 0)
        return false;
    editor_roll_back(editor, mark);
    call->edit.skipped += call->plan.rows.count;
    call->plan.rows.count = 0;
    return true;
}

static bool is_abridged(const script_lines *lines, const script_lines *final)
{
    for (size_t i = 0; i < final->count; i++) {
        if (final->items[i].keys.count != lines->items[i].keys.count)
            return true;
    }
    return final->count < lines->count;
}

/* Tries the final lines, and then if need be all. The plan has no rows where all was already so. */
static bool apply_unless_done(struct command_call *call, script_lines *lines)
{
    const struct edit_mark mark = editor_mark(&call->document->editor);
    script_lines final = script_final_lines(call->net, lines, call->arena);

    if (is_abridged(lines, &final)) {
        if (!replay_guarded(call, &final))
            return false;
        call->edit.skipped += lines->count - final.count;
        if (settle_if_idle(call, mark))
            return true;
        editor_roll_back(&call->document->editor, mark);
    }
    if (!replay_guarded(call, lines))
        return false;
    (void)settle_if_idle(call, mark);
    return true;
}

/* A trial shows whether the script would act again. Only then does it need the receipt. */
static bool leave_receipt(struct command_call *call, script_lines *lines, const char *name)
{
    const struct edit_mark mark = editor_mark(&call->document->editor);
    struct command_call trial = *call;
    struct error ignored;

    if (!apply_unless_done(&trial, lines))
        return false;
    editor_roll_back(&call->document->editor, mark);
    if (trial.plan.rows.count == 0)
        return true;
    const char *path = file_state_path(call->arena, name, true);
    if (!path || !atomic_file_put(path, "", 0, &ignored))
        call->plan.advice = "Do not replay this script on the result: it would mistake the ports "
                            "that it has moved, and no receipt could be kept in $XDG_STATE_HOME.";
    return true;
}

static bool note_struck_rows(const struct repair_plan *plan, script_lines *lines)
{
    bool has_struck = false;

    for (size_t i = 0; plan->rows.count > 0 && i < lines->count; i++) {
        struct script_line *line = &lines->items[i];

        line->is_struck = line->row > 0 && plan->rows.items[line->row - 1].is_struck;
        has_struck |= line->is_struck;
    }
    return has_struck;
}

bool replay_script(struct command_call *call, script_lines *lines)
{
    const struct edit_mark mark = editor_mark(&call->document->editor);
    const char *before = receipt_name(call->net, lines, call->arena);
    const char *receipt = before ? file_state_path(call->arena, before, false) : NULL;

    if (receipt && file_exists(receipt)) {
        call->edit.plan = &call->plan;
        call->edit.skipped = lines->count;
        call->plan.advice =
            arena_format(call->arena,
                         "This script has been replayed on this export, and would now mistake the "
                         "ports that it moved. To run it even so, delete %s.",
                         receipt);
        return true;
    }
    if (!apply_unless_done(call, lines) || !command_review_plan(call))
        return false;
    /* No receipt is left then, as the user may come back for the rows that they struck out. */
    if (note_struck_rows(&call->plan, lines)) {
        editor_roll_back(&call->document->editor, mark);
        return replay_unguarded(call, lines);
    }
    const char *after = receipt_name(call->net, lines, call->arena);
    return !before || !after || call->edit.is_dry_run || strcmp(after, before) == 0 ||
           leave_receipt(call, lines, after);
}
