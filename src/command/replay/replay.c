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
 * Lines that were one step of the user's, as `connect --add` is two, apply all or not at all.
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
#include "command/replay/receipt.h"
#include "command/replay/superseded.h"
#include "net/label.h"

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

/* Whether the user has struck out any row of the plan. Its line is then marked. */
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
    if (!apply_unless_done(call, lines))
        return false;
    if (call->session->options.is_strict && call->plan.left.count > 0)
        return FAIL(call->error,
                    "the script does not fit whole, so with --strict nothing was changed:\n  %s",
                    buffer_join(call->arena, &call->plan.left, "\n  "));
    if (!command_review_plan(call))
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

bool replay_together(struct command_call *call, script_lines *lines)
{
    const struct edit_mark mark = editor_mark(&call->document->editor);

    for (size_t i = 0; i < lines->count; i++)
        lines->items[i].number = 0;
    if (!replay_unguarded(call, lines) || !command_review_plan(call))
        return false;
    if (!note_struck_rows(&call->plan, lines))
        return true;
    editor_roll_back(&call->document->editor, mark);
    return replay_unguarded(call, lines);
}
