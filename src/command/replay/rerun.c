/* Applies a fix script, trying it out until the run holds only what is wanted. */
#include "command/replay/forcing.h"
#include "command/replay/script.h"
#include "edit/effect.h"

static bool has_effect(struct command_call *call, struct edit_mark mark)
{
    const struct editor *editor = &call->document->editor;

    return editor->waivers != mark.waivers || edit_has_effect(editor, mark, call->arena);
}

static bool apply_again(struct command_call *call, struct edit_mark mark, script_lines *lines)
{
    editor_roll_back(&call->document->editor, mark);
    return script_apply(call, lines);
}

static bool is_abridged(const script_lines *lines, const struct script_line *whole)
{
    for (size_t i = 0; i < lines->count; i++) {
        if (lines->items[i].is_left_out ||
            lines->items[i].parsed.arguments.count != whole[i].parsed.arguments.count)
            return true;
    }
    return false;
}

/* Runs only the last word on each matter, and the whole script only if that is not all so. */
static bool apply_unless_done(struct command_call *call, struct edit_mark mark, script_lines *lines)
{
    struct script_line *whole = ARENA_NEW(call->arena, struct script_line, lines->count + 1);

    if (!whole)
        return FAIL_MEMORY(call->error);
    for (size_t i = 0; i < lines->count; i++)
        whole[i] = lines->items[i];
    const size_t overruled = script_leave_out_overruled(call->net, lines, call->arena);
    if (!script_apply(call, lines))
        return false;
    if (!is_abridged(lines, whole) ||
        !(has_effect(call, mark) || script_misses_moved_port(call->net, lines, call->arena))) {
        call->edit.skipped += overruled;
        return true;
    }
    for (size_t i = 0; i < lines->count; i++) {
        lines->items[i].is_left_out = false;
        lines->items[i].parsed = whole[i].parsed;
    }
    return apply_again(call, mark, lines);
}

static bool leave_out_struck(const struct repair_plan *plan, script_lines *lines)
{
    bool has_struck = false;

    for (size_t i = 0; i < lines->count; i++) {
        struct script_line *line = &lines->items[i];

        line->is_left_out = line->row > 0 && plan->rows.items[line->row - 1].is_struck;
        has_struck |= line->is_left_out;
    }
    return has_struck;
}

bool script_spare_joints(struct command_call *call, struct edit_mark mark, script_lines *lines)
{
    return !script_find_spoilers(call->net, lines, call->arena) || apply_again(call, mark, lines);
}

bool script_replay(struct command_call *call, script_lines *lines)
{
    struct editor *editor = &call->document->editor;
    const struct edit_mark mark = editor_mark(editor);

    if (!apply_unless_done(call, mark, lines) || !script_spare_joints(call, mark, lines))
        return false;
    if (!has_effect(call, mark)) {
        editor_roll_back(editor, mark);
        call->edit.skipped += call->plan.rows.count;
        call->plan.rows.count = 0;
        return true;
    }
    return command_review_plan(call) &&
           (!leave_out_struck(&call->plan, lines) || apply_again(call, mark, lines));
}
