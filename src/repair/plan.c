#include "repair/plan.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/progress.h"
#include "net/flow.h"
#include "net/query.h"

void repair_add_row(struct repair_plan *plan, const char *action, const char *reason)
{
    ARRAY_PUSH(plan->arena, &plan->rows,
               (struct repair_row){.action = action,
                                   .reason = reason,
                                   .cause = plan->cause,
                                   .first_edit = plan->edits.count});
}

void repair_add_edit(struct repair_plan *plan, struct edit edit)
{
    ARRAY_PUSH(plan->arena, &plan->edits, edit);
    if (!plan->arena->failed)
        plan->rows.items[plan->rows.count - 1].edit_count++;
}

void repair_note_seam(struct repair_plan *plan, step_id a, step_id b)
{
    if (!plan->arena->failed)
        memcpy(plan->rows.items[plan->rows.count - 1].seam, (step_id[]){a, b}, 2 * sizeof a);
}

void repair_leave(struct repair_plan *plan, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const char *text = arena_vformat(plan->arena, format, arguments);
    va_end(arguments);
    ARRAY_PUSH(plan->arena, &plan->left, text);
}

repair_groups repair_groups_of(const struct repair_plan *plan, struct arena *arena)
{
    repair_groups groups = {0};

    for (size_t i = 0; i < plan->rows.count; i++) {
        const struct repair_cause *cause = plan->rows.items[i].cause;
        size_t place = 0;

        while (place < groups.count && groups.items[place].cause != cause)
            place++;
        if (place == groups.count)
            ARRAY_PUSH(arena, &groups, (struct repair_group){.cause = cause});
        if (place < groups.count)
            ARRAY_PUSH(arena, &groups.items[place].rows, i);
    }
    return groups;
}

const char *repair_group_title(const struct repair_group *group, struct arena *arena)
{
    return arena_format(arena, "%s %s",
                        number_counted(arena, group->rows.count, group->cause->noun),
                        group->cause->rest);
}

net_nodes repair_unmatched_partners(const struct net *net, step_id port, struct arena *arena)
{
    const struct net_node *node = net_node_of(net, port);
    net_nodes partners = {0};

    if (!node)
        return partners;
    struct net_connections connections = net_connections_of(node);
    for (struct net_connection joint; net_next_connection(&connections, &joint);) {
        if (!net_joint_flows_match(joint.near, joint.far))
            ARRAY_PUSH(arena, &partners, joint.far);
    }
    return partners;
}

/* The joints whose flows do not match, at the ports whose flow the edits set. */
static size_t count_mismatches(const struct net *net, const struct edit *edits, size_t count,
                               struct arena *arena)
{
    size_t mismatches = 0;

    for (size_t i = 0; i < count; i++) {
        if (edits[i].verb == EDIT_FLOW)
            mismatches += repair_unmatched_partners(net, edits[i].subject, arena).count;
    }
    return mismatches;
}

static bool apply_row(struct editor *editor, const struct edit *edits, size_t count,
                      struct arena *arena, struct error *error)
{
    const size_t mismatches = count_mismatches(editor->net, edits, count, arena);
    struct edit_outcome *outcomes = ARENA_NEW(arena, struct edit_outcome, count + 1);

    if (!outcomes)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < count && !interrupt_pending(); i++) {
        struct edit edit = edits[i];

        if (edit.subject_made)
            edit.subject = outcomes[edit.subject_made - 1].entry.created;
        if (edit.object_made)
            edit.object = outcomes[edit.object_made - 1].entry.created;
        /* An earlier row may have removed the very record that this one would mend. */
        if ((edit_verbs[edit.verb].records == 0 ||
             step_find(editor_file_with(editor, edit.subject), edit.subject, NULL)) &&
            !edit_apply(editor, &edit, arena, &outcomes[i], error))
            return false;
    }
    return count_mismatches(editor->net, edits, count, arena) <= mismatches ||
           FAIL(error, "it would spoil another joint");
}

bool repair_apply(struct editor *editor, struct repair_plan *plan, struct error *error)
{
    struct arena scratch = {0};

    for (size_t i = 0; i < plan->rows.count && !plan->arena->failed && !interrupt_pending(); i++) {
        struct repair_row *row = &plan->rows.items[i];
        const struct edit_mark mark = editor_mark(editor);

        if (!row->is_struck && !apply_row(editor, plan->edits.items + row->first_edit,
                                          row->edit_count, &scratch, error)) {
            editor_roll_back(editor, mark);
            row->is_struck = true;
            repair_leave(plan, "%s: %s", row->action, error->message);
        }
        editor_group(editor, mark);
        progress_note(i, plan->rows.count);
        arena_recycle(&scratch, plan->arena);
    }
    arena_finish(&scratch, plan->arena);
    if (plan->arena->failed)
        return FAIL_MEMORY(error);
    return !interrupt_pending() || FAIL_INTERRUPTED(error);
}
