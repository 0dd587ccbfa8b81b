/* Making systems, and changing their members. */
#include "command/handlers.h"

#include "command/targets.h"
#include "flow/islands.h"
#include "net/systems.h"

static bool run_system_add(struct command_call *call)
{
    struct edit edit = {.verb = EDIT_SYSTEM_ADD, .name = command_argument(call, 0)};

    return command_read_values(call, &edit) && command_apply(call, &edit);
}

const struct command command_system_add = {
    .name = "system add",
    .usage = "NAME [type=TYPE] [description=TEXT] [guid=GUID]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS,
    .run = run_system_add,
    .summary = "make a system",
    .details =
        "In IFC2X3 the type goes into ObjectType, and a system is valid only once it has a member.",
};

static void add_islands(struct command_call *call, step_id_array *members)
{
    const struct flow_islands islands = flow_islands(call->net, call->arena);
    const size_t named = members->count;
    struct map taken = {0};

    for (size_t i = 0; islands.island_of && i < named; i++) {
        const struct net_node *node = net_node_of(call->net, members->items[i]);
        const struct net_node *element = node ? net_element_of(node) : NULL;

        if (!element || element->category != NET_ELEMENT ||
            !map_add(call->arena, &taken, islands.island_of[element->index]))
            continue;
        const net_nodes *island = &islands.groups.items[islands.island_of[element->index]];
        for (size_t j = 0; j < island->count; j++)
            ARRAY_PUSH(call->arena, members, island->items[j]->record.id);
    }
    step_ids_tidy(members);
}

/* An element leaves a system with its ports. They are named in the log, for a replay to go by. */
static void add_leaving_ports(struct command_call *call, struct edit *edit)
{
    const struct net_node *system = net_node_of(call->net, edit->subject);
    const size_t named = edit->others.count;

    for (size_t i = 0; i < named; i++) {
        const struct net_node *node = net_node_of(call->net, edit->others.items[i]);

        for (size_t j = 0; node && j < node->ports.count; j++) {
            if (net_is_member(node->ports.items[j], system))
                ARRAY_PUSH(call->arena, &edit->others, node->ports.items[j]->record.id);
        }
    }
}

static bool change_members(struct command_call *call, enum edit_verb verb)
{
    struct edit edit = {.verb = verb, .subject = command_record(call, command_argument(call, 0))};
    const string_array words = command_rest(call, 1);

    if (!edit.subject || !command_targets(call, &words, QUERY_ELEMENTS, &edit.others))
        return false;
    if (command_flag(call, "--island"))
        add_islands(call, &edit.others);
    if (verb == EDIT_SYSTEM_UNASSIGN && !call->is_replaying)
        add_leaving_ports(call, &edit);
    return command_apply(call, &edit);
}

static bool run_system_assign(struct command_call *call)
{
    return change_members(call, EDIT_SYSTEM_ASSIGN);
}

const struct command command_system_assign = {
    .name = "system assign",
    .usage = "SYSTEM REF|FILTER [--island]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS,
    .run = run_system_assign,
    .summary = "put elements, ports or subsystems into a system",
    .details = "It takes several references, or a filter as for 'list elements'. --island takes "
               "every element that is joined to them too. A port leaves any other "
               "system. What is in a subsystem counts as in its parent too.",
};

static bool run_system_unassign(struct command_call *call)
{
    return change_members(call, EDIT_SYSTEM_UNASSIGN);
}

const struct command command_system_unassign = {
    .name = "system unassign",
    .usage = "SYSTEM REF|FILTER [--island]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS | COMMAND_REMOVES | COMMAND_ENDS_RECORD,
    .run = run_system_unassign,
    .summary = "take them out of it",
    .details = "IFC2X3 allows no empty system, so there one goes with its last member.",
};
