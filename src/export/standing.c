#include "export/standing.h"

#include "edit/standing.h"

static void add_decisions(const struct editor *editor, size_t place, edit_decisions *decisions,
                          struct arena *arena)
{
    const struct edit_entry *entry = &editor->done.items[place];
    const step_id_array *members = &entry->before.members;
    struct edit_decision decision = {.edit = place,
                                     .subject = entry->edit.subject,
                                     .object = entry->edit.object,
                                     .made = entry->created};

    if (members->count == 0)
        edit_add_decisions(decisions, &entry->edit, decision, arena);
    for (size_t i = 0; i < members->count; i++) {
        decision.object = members->items[i];
        edit_add_decisions(decisions, &entry->edit, decision, arena);
    }
}

static bool is_gone(const struct editor *editor, step_id id)
{
    return id && !ifc_exists(net_model_with(editor->net, id), id);
}

/* `first_values` holds, for each port, the entry that first changed more than its flow. */
static bool makes_a_difference(const struct editor *editor, const struct edit_decision *decision,
                               const struct map *first_values, struct arena *arena)
{
    const unsigned traits = edit_verbs[decision->verb].traits;
    const struct net_node *port = net_node_of(editor->net, decision->subject);
    const struct edit_entry *first = map_get(first_values, decision->subject).pointer;

    /* The modeller must part two elements even if their ports were then removed as well. */
    if (!decision->is_last || (decision->is_taken_away && !(traits & EDIT_PARTS)))
        return false;
    if (editor->done.items[decision->edit].is_inherited)
        return editor->done.items[decision->edit].stood;
    if (!(traits & EDIT_REMOVES) &&
        (is_gone(editor, decision->subject) || is_gone(editor, decision->object) ||
         (traits & EDIT_MAKES_OBJECT && is_gone(editor, decision->made))))
        return false;
    if (decision->key == EDIT_KEY_FLOW)
        return editor->done.items[decision->first->edit].before.flow != port->flow;
    if (traits & EDIT_SETS_VALUES || decision->verb == EDIT_PORT_ATTACH)
        return first->before.values != edit_hash_port_values(port, arena);
    /* Connect and then disconnect cancel out, as does making each port the relating one in turn. */
    return decision->first->verb == decision->verb &&
           (decision->verb != EDIT_MEND_ORDER || decision->first->subject == decision->subject);
}

const struct edit_entry *const *export_standing(const struct editor *editor, struct arena *arena)
{
    struct edit_entry **standing = ARENA_NEW(arena, struct edit_entry *, editor->done.count + 1);
    const edit_steps steps = editor_steps_done(editor, arena);
    edit_decisions decisions = {0};
    struct map first_values = {0};

    for (size_t step = 0; step < steps.count; step++) {
        const struct edit_step *done = &steps.items[step];

        for (size_t i = done->begin.lines; i < done->end.lines; i++) {
            struct edit_entry *entry = &editor->done.items[i];

            if (!entry->line)
                add_decisions(editor, i, &decisions, arena);
            if (entry->before.values && !map_get(&first_values, entry->edit.subject).pointer)
                map_set_pointer(arena, &first_values, entry->edit.subject, entry);
        }
    }
    edit_find_standing(&decisions, arena);
    for (size_t i = 0; i < decisions.count && !arena->failed; i++) {
        const struct edit_decision *decision = &decisions.items[i];
        struct edit_entry **kept = &standing[decision->edit];

        if (!makes_a_difference(editor, decision, &first_values, arena))
            continue;
        if (!*kept && (*kept = ARENA_NEW(arena, struct edit_entry, 1))) {
            **kept = editor->done.items[decision->edit];
            (*kept)->before.members = (step_id_array){0};
        }
        if (*kept && edit_verbs[decision->verb].traits & EDIT_LISTS_MEMBERS)
            ARRAY_PUSH(arena, &(*kept)->before.members, decision->object);
    }
    return (const struct edit_entry *const *)standing;
}
