/*
 * In an export whose ports have new GlobalIds, a script finds them by their places. If it puts one
 * port where another stood, nothing in the model can tell a second run from the first. So a script
 * that moves ports is tried again after its run, and leaves a receipt if it would act again: an
 * empty file, whose name is a hash of the script and of where all the ports now are.
 */
#include "command/replay/receipt.h"

#include "base/atomic_file.h"
#include "command/handlers.h"
#include "command/replay/resolve.h"
#include "net/key.h"

static bool moves_ports(const script_lines *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        const struct command_call *parsed = &lines->items[i].parsed;

        if (script_takes_port_away(&lines->items[i]) ||
            (parsed->command == &command_port_set &&
             command_value(parsed, edit_key_names[EDIT_KEY_AT])))
            return true;
    }
    return false;
}

static uint64_t hash_port(const struct net_node *port)
{
    const struct vector at =
        vector_scale(port->position, port->has_position ? NET_KEY_STEPS_IN_A_METRE : 0);
    const uint64_t facts[] = {port->record.guid,
                              port->element ? port->element->record.guid : 0,
                              port->order,
                              (uint64_t)llround(at.x),
                              (uint64_t)llround(at.y),
                              (uint64_t)llround(at.z)};

    return map_hash((const char *)facts, sizeof facts);
}

/* Flows and joints are left out, so that the receipt outlasts later repairs. */
static uint64_t hash_layout(const struct net *net)
{
    uint64_t sum = 0;

    for (size_t i = 0; i < net->nodes.count; i++) {
        const struct net_node *node = net->nodes.items[i];

        if (node->role == NET_PORT && !node->record.is_gone)
            sum += hash_port(node);
    }
    return sum;
}

static const char *receipt_name(const script_lines *lines, uint64_t layout, struct arena *arena)
{
    uint64_t script = 0;

    for (size_t i = 0; i < lines->count; i++)
        script += map_hash_text(lines->items[i].text);
    return arena_format(arena, "%016" PRIx64 "-%016" PRIx64 ".receipt", script, layout);
}

/* The user may come back for the rows that they struck out. */
static bool has_run_whole(const script_lines *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        if (lines->items[i].is_left_out)
            return false;
    }
    return true;
}

/* `unused` are the script's lines as they were before its run. */
static bool leave_receipt_if_needed(struct command_call *call, script_lines *unused,
                                    const char *name)
{
    const struct edit_mark mark = editor_mark(&call->document->editor);
    struct command_call trial = *call;
    struct error ignored;

    trial.is_replaying = true;
    if (!script_replay(&trial, unused))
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

bool script_replay_once(struct command_call *call, script_lines *lines)
{
    if (!moves_ports(lines))
        return script_replay(call, lines);
    const uint64_t before = hash_layout(call->net);
    const char *receipt =
        file_state_path(call->arena, receipt_name(lines, before, call->arena), false);
    script_lines unused = {0};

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
    for (size_t i = 0; i < lines->count; i++)
        ARRAY_PUSH(call->arena, &unused, lines->items[i]);
    if (!script_replay(call, lines))
        return false;
    if (call->edit.is_dry_run || !has_run_whole(lines))
        return true;
    const uint64_t after = hash_layout(call->net);
    return after == before ||
           leave_receipt_if_needed(call, &unused, receipt_name(lines, after, call->arena));
}
