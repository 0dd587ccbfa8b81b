/* Adding, changing, moving and removing ports. */
#include "command/handlers.h"

#include "base/interrupt.h"
#include "command/targets.h"
#include "net/label.h"

#define PORT_VALUES                                                                              \
    "[at=X,Y,Z] [axis=X,Y,Z] [ref=X,Y,Z] [flow=FLOW] [kind=KIND] [system-type=TYPE] [number=N] " \
    "[connection-type=TYPE] [diameter=LENGTH] [width=LENGTH] [height=LENGTH] "                   \
    "[name=TEXT] [description=TEXT] [--point]"

static bool run_port_add(struct command_call *call)
{
    return command_apply_verb(call, EDIT_PORT_ADD, 0);
}

const struct command command_port_add = {
    .name = "port add",
    .usage = "ELEMENT " PORT_VALUES " [guid=GUID]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS,
    .run = run_port_add,
    .summary = "give an element a new port",
    .details = "at=, axis= and ref= are local to the element; without at= the port has no "
               "placement. ref= is the RefDirection, along the width of a rectangular port. KIND "
               "is duct, pipe, cable, cablecarrier or wireless. The number defaults to one after "
               "the highest. --point gives the port a point shape.",
};

static bool run_port_set(struct command_call *call)
{
    if (!command_given_keys(call) && !command_flag(call, "--point"))
        return FAIL(call->error, "say what to set; usage: %s %s", call->command->name,
                    call->command->usage);
    return command_apply_verb(call, EDIT_PORT_SET, 0);
}

const struct command command_port_set = {
    .name = "port set",
    .usage = "PORT " PORT_VALUES " [--force]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS,
    .run = run_port_set,
    .summary = "change a port",
    .details = "An empty value, as in name=, clears it. A property that other ports share is "
               "copied first. Ports nested in it move with it. --force is as for 'flow'.",
};

static void hold_name(struct command_call *call, struct map *names, step_id id)
{
    map_set_pointer(call->arena, names, id, (void *)net_mention(call->net, id, call->arena));
}

/* When Duct:1 goes, Duct:2 becomes Duct:1. So all are named before the first is removed. */
static struct map names_of(struct command_call *call, const step_id_array *ports)
{
    struct map names = {0};

    for (size_t i = 0; i < ports->count; i++) {
        const struct net_node *port = net_node_of(call->net, ports->items[i]);

        hold_name(call, &names, ports->items[i]);
        if (port && port->partner)
            hold_name(call, &names, port->partner->record.id);
    }
    return names;
}

static bool run_port_remove(struct command_call *call)
{
    step_id_array ports = {0};
    bool is_done = true;

    if (!command_targets(call, &call->arguments, QUERY_PORTS, &ports))
        return false;
    const struct map names = names_of(call, &ports);
    call->document->editor.held_names = &names;
    for (size_t i = 0; is_done && i < ports.count && !interrupt_pending(); i++) {
        /* It may have been nested in a port that has just gone. */
        if (ifc_exists(net_model_with(call->net, ports.items[i]), ports.items[i]))
            is_done = command_apply(
                call, &(struct edit){.verb = EDIT_PORT_REMOVE, .subject = ports.items[i]});
    }
    call->document->editor.held_names = NULL;
    return is_done;
}

const struct command command_port_remove = {
    .name = "port remove",
    .usage = "PORT|FILTER",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS | COMMAND_ENDS_RECORD,
    .run = run_port_remove,
    .summary = "delete ports, with their connections",
    .details = "Each is taken out of every relation that names it. Ports nested in it go too. It "
               "takes several ports, or a filter as for 'list ports'.",
};

static bool run_port_attach(struct command_call *call)
{
    return command_apply_verb(call, EDIT_PORT_ATTACH, 0);
}

const struct command command_port_attach = {
    .name = "port attach",
    .usage = "PORT ELEMENT",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS,
    .run = run_port_attach,
    .summary = "give a port another owner",
    .details = "It keeps its place in the world, and is renumbered if its number is taken.",
};
