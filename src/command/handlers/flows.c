/* Turning and setting flows by hand. */
#include "command/handlers.h"

#include "base/interrupt.h"
#include "base/number.h"
#include "base/progress.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "repair/flip.h"

static bool ports_of_joint(struct command_call *call, const struct net_relation *joint,
                           net_nodes *ports)
{
    const struct net_node *ends[] = {joint->head, joint->members[0]};
    string_array choices = {0};

    if (ends[0]->flow != ends[1]->flow || !net_flow_is_directed(ends[0]->flow) ||
        net_joint_flows_match(ends[0], ends[1])) {
        ARRAY_PUSH(call->arena, ports, ends[0]);
        ARRAY_PUSH(call->arena, ports, ends[1]);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        ARRAY_PUSH(call->arena, &choices,
                   arena_format(call->arena, "flip %s  (%s)", NET_NODE_ID(ends[i]),
                                net_label(ends[i], call->arena)));
    const int choice =
        command_choose(call,
                       arena_format(call->arena, "Both ports are %s; which port is wrong?",
                                    net_flow_name(ends[0]->flow)),
                       &choices);
    if (choice >= 0)
        ARRAY_PUSH(call->arena, ports, ends[choice]);
    return choice >= 0;
}

static net_nodes with_runs(struct command_call *call, const net_nodes *ports)
{
    struct map seen = {0};
    net_nodes all = {0};

    for (size_t i = 0; i < ports->count; i++) {
        const struct net_node *port = ports->items[i];

        if (!net_flow_is_directed(port->flow) || map_get(&seen, port->index).number)
            continue;
        const net_nodes run = net_run_of(port, call->arena);
        for (size_t j = 0; j < run.count; j++) {
            if (map_add(call->arena, &seen, run.items[j]->index))
                ARRAY_PUSH(call->arena, &all, run.items[j]);
        }
    }
    return all;
}

static bool run_flip(struct command_call *call)
{
    enum { MOST_TOLD = 3 };
    const step_id id = command_record(call, command_argument(call, 0));
    const struct net_relation *joint = command_joint(call, id);
    const struct net_node *node = NULL;
    net_nodes ports = {0};
    size_t flipped = 0;

    if (joint) {
        if (!ports_of_joint(call, joint, &ports))
            return false;
    } else {
        node = command_port_or_element(call, command_argument(call, 0));
        if (!node)
            return false;
        ports = net_ports_at(&node);
    }
    if (command_flag(call, "--run"))
        ports = with_runs(call, &ports);
    repair_add_row(&call->plan, "flip", "");
    repair_add_flips(&call->plan, &ports, command_flag(call, "--axis"));
    if (call->plan.edits.count == 0 && !interrupt_pending())
        return FAIL(call->error, "%s has no SOURCE or SINK to swap; 'flow PORT source' sets one",
                    net_mention(call->net, id, call->arena));
    for (size_t i = 0; i < call->plan.edits.count && !interrupt_pending(); i++) {
        progress_note(i, call->plan.edits.count);
        flipped += call->plan.edits.items[i].verb == EDIT_FLOW;
        if (!command_apply(call, &call->plan.edits.items[i]))
            return false;
    }
    if (flipped >= MOST_TOLD && call->edit.summaries.count > 0) {
        call->edit.summaries.items[0] = arena_format(call->arena, "Flipped %s, starting at %s",
                                                     number_counted(call->arena, flipped, "port"),
                                                     net_mention(call->net, id, call->arena));
        call->edit.summaries.count = 1;
    }
    return true;
}

const struct command command_flip = {
    .name = "flip",
    .usage = "REF [--run] [--axis]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS,
    .run = run_flip,
    .summary = "swap SOURCE and SINK of a port, a connection or an element",
    .details =
        "For a connection that clashes it asks which port. --run turns the whole unbranched run, "
        "with the ports at its ends; it stops at a clash, and so mends it. --axis also reverses "
        "each port's Z axis.",
};

static bool run_flow(struct command_call *call)
{
    const struct net_node *port = command_port(call, command_argument(call, 0));
    struct edit edit = {.verb = EDIT_FLOW, .subject = port ? port->record.id : 0};

    return port && command_read_value(call, EDIT_KEY_FLOW, command_argument(call, 1), &edit) &&
           command_apply(call, &edit);
}

const struct command command_flow = {
    .name = "flow",
    .usage = "PORT FLOW [--force]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS,
    .run = run_flow,
    .summary = "set a port to source, sink, sourceandsink or notdefined",
    .details = "--force matters only in a fix script; see 'help replay'.",
};
