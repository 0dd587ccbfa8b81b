/* Making and removing connections. */
#include "command/handlers.h"

#include "edit/files.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"
#include "net/seams.h"
#include "repair/infer/between.h"
#include "repair/join.h"
#include "repair/seams.h"

static const char *mention(const struct command_call *call, const struct net_node *node)
{
    return net_mention(call->net, node->record.id, call->arena);
}

static int choose_pair(struct command_call *call, const char *question, const char *command,
                       const net_connection_array *pairs)
{
    enum { MOST_OFFERED = 200 };
    string_array choices = {0};

    for (size_t i = 0; pairs->count > 1 && i < pairs->count && i < MOST_OFFERED; i++) {
        const struct net_connection *pair = &pairs->items[i];

        ARRAY_PUSH(call->arena, &choices,
                   arena_format(call->arena, "%s %s %s  (%s, %s, and %s)", command,
                                NET_NODE_ID(pair->near), NET_NODE_ID(pair->far),
                                net_label(pair->near, call->arena), net_flow_name(pair->near->flow),
                                net_label(pair->far, call->arena)));
    }
    return pairs->count == 1 ? 0 : command_choose(call, question, &choices);
}

/* The connections between `a` and `b`, each a port or an element; all of a's if `b` is NULL. */
static net_connection_array joints_between(struct command_call *call, const struct net_node *a,
                                           const struct net_node *b)
{
    const net_nodes ports = net_ports_at(&a);
    net_connection_array joints = {0};

    for (size_t i = 0; i < ports.count; i++) {
        struct net_connections connections = net_connections_of(ports.items[i]);

        for (struct net_connection joint; net_next_connection(&connections, &joint);) {
            if (!b || joint.far == b || joint.far->element == b)
                ARRAY_PUSH(call->arena, &joints, joint);
        }
    }
    return joints;
}

static bool add_port_to(struct command_call *call, const struct net_node **element,
                        const struct net_node *partner)
{
    const struct edit edit = repair_port_to_match(*element, partner, call->arena);

    if (!command_apply(call, &edit))
        return false;
    *element = net_node_of(call->net, call->edit.created);
    return true;
}

static bool add_both_ports(struct command_call *call, const struct edit edits[2],
                           const struct net_node **a, const struct net_node **b)
{
    const struct net_node **ends[] = {a, b};

    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (!command_apply(call, &edits[i]))
            return false;
        *ends[i] = net_node_of(call->net, call->edit.created);
    }
    return true;
}

/*
 * Of two elements, the one with an open port keeps it, and the other is given the one it lacks.
 * Both get a port if neither has an open one, or if their shapes meet where neither has any.
 */
static bool add_missing_port(struct command_call *call, const struct net_node **a,
                             const struct net_node **b)
{
    const net_nodes firsts = repair_usable_ports(*a, false, call->arena);
    const net_nodes seconds = repair_usable_ports(*b, false, call->arena);
    const bool adds_to_second = (*b)->category != NET_PORT && firsts.count > 0;
    const net_nodes *ports = adds_to_second ? &firsts : &seconds;
    const struct net_node **lacking = adds_to_second ? b : a;
    const struct net_node **having = adds_to_second ? a : b;
    const net_nodes nearest = repair_nearest_to(ports, *lacking, call->arena);
    struct edit edits[2];
    const bool do_meet = (*a)->category != NET_PORT && (*b)->category != NET_PORT &&
                         infer_ports_between(*a, *b, call->document->tolerance, call->arena, edits);
    string_array choices = {0};

    if (call->arena->failed)
        return FAIL_MEMORY(call->error);
    if (do_meet || nearest.count == 0)
        return add_both_ports(call, edits, a, b);
    for (size_t i = 0; i < nearest.count; i++)
        ARRAY_PUSH(call->arena, &choices,
                   arena_format(call->arena, "%s, %s", mention(call, nearest.items[i]),
                                net_flow_name(nearest.items[i]->flow)));
    const int choice =
        nearest.count == 1
            ? 0
            : command_choose(call, "Several ports are open; which one is to be joined?", &choices);
    if (choice < 0)
        return false;
    *having = nearest.items[choice];
    return add_port_to(call, lacking, *having);
}

/* All that decides whether a port fits another. */
static const char *nature_of(const struct command_call *call, const struct net_node *port)
{
    const char *traits[] = {net_flow_name(port->flow), net_kind_word(net_kind_of(port)),
                            port->system_type
                                ? net_text(call->net, &port->record, ATTR_SystemType, call->arena)
                                : NULL};
    struct buffer nature = {.arena = call->arena};

    for (size_t i = 0; i < COUNT_OF(traits); i++) {
        if (traits[i])
            buffer_add_item(&nature, ", ", traits[i]);
    }
    return arena_format(call->arena, "%s is %s", mention(call, port), buffer_text(&nature));
}

static bool refuse_ends(struct command_call *call, const struct net_node *a,
                        const struct net_node *b)
{
    const net_connection_array unfit = repair_fitting_pairs(
        a, b, (struct repair_join){.any_flow = true, .any_medium = true}, call->arena);
    const struct net_node *full =
        b->category != NET_PORT && repair_usable_ports(b, false, call->arena).count == 0 ? b : a;

    if (unfit.count > 0)
        return FAIL(
            call->error,
            "no open ports of %s and %s fit: %s; %s. --add makes a port that fits; %s joins these",
            mention(call, a), mention(call, b), nature_of(call, unfit.items[0].near),
            nature_of(call, unfit.items[0].far),
            net_joint_flows_match(unfit.items[0].near, unfit.items[0].far) ? "--force"
                                                                           : "--align or --force");
    return FAIL(
        call->error,
        "%s has no open port; --add gives it one, and --replace takes one that is connected",
        mention(call, full));
}

/* Turns each end that is an element into one of its ports. */
static bool pick_ports(struct command_call *call, const struct net_node **a,
                       const struct net_node **b)
{
    const bool adds = command_flag(call, "--add");
    const bool forces = command_flag(call, "--force");
    const struct repair_join join = {.any_flow = !adds && (forces || command_flag(call, "--align")),
                                     .any_medium = !adds && forces,
                                     .any_port = !adds && command_flag(call, "--replace")};
    const bool updates = command_value(call, "via") || command_value(call, "name") ||
                         command_value(call, "description");
    const net_connection_array joined = joints_between(call, *a, *b);

    if (net_element_of(*a) == net_element_of(*b))
        return FAIL(
            call->error,
            "%s cannot be connected to itself; a connection joins ports of two different elements",
            mention(call, net_element_of(*a)));
    net_connection_array pairs = repair_fitting_pairs(*a, *b, join, call->arena);
    const bool names_port = (*a)->category == NET_PORT || (*b)->category == NET_PORT;
    if (joined.count > 0 && (updates || names_port || (pairs.count == 0 && !adds)))
        pairs = joined;
    else if (adds && pairs.count > 0 && pairs.items[0].near->has_position &&
             pairs.items[0].far->has_position &&
             !net_ports_touch(pairs.items[0].near, pairs.items[0].far, call->document->tolerance))
        pairs.count = 0; /* a port somewhere else is not the one that is lacking here */
    if (pairs.count == 0)
        return adds ? add_missing_port(call, a, b) : refuse_ends(call, *a, *b);

    const int choice = choose_pair(
        call,
        "Several pairs of ports fit, and no position tells them apart; choose one:", "connect",
        &pairs);
    if (choice < 0)
        return false;
    *a = pairs.items[choice].near;
    *b = pairs.items[choice].far;
    return true;
}

static bool disconnect_others(struct command_call *call, const struct net_node *port,
                              const struct net_node *kept)
{
    const net_connection_array joints = joints_between(call, port, NULL);

    for (size_t i = 0; i < joints.count; i++) {
        const struct net_node *far = joints.items[i].far;

        if (far != kept && !net_seam_of(port) && !net_is_part_of(far->element, port->element) &&
            !command_apply(call, &(struct edit){.verb = EDIT_DISCONNECT,
                                                .subject = port->record.id,
                                                .object = far->record.id}))
            return false;
    }
    return true;
}

/* Comes before the choice of ports, so that ends in two files are refused for that very reason. */
static bool check_files(struct command_call *call, enum edit_verb verb, const struct net_node *a,
                        const struct net_node *b)
{
    const struct edit edit = {.verb = verb, .subject = a->record.id, .object = b->record.id};

    return edit_can_relate(net_element_or_self(a), net_element_or_self(b)) ||
           joints_between(call, a, b).count > 0 ||
           edit_refuse_files(call->net, &edit, call->arena, call->error);
}

static bool run_connect(struct command_call *call)
{
    const struct net_node *a = command_port_or_element(call, command_argument(call, 0));
    const struct net_node *b = a ? command_port_or_element(call, command_argument(call, 1)) : NULL;
    struct edit edit = {.verb = EDIT_CONNECT};

    if (!a || !b || !command_read_values(call, &edit))
        return false;
    if ((a->category != NET_PORT || b->category != NET_PORT) &&
        (!check_files(call, EDIT_CONNECT, a, b) || !pick_ports(call, &a, &b)))
        return false;
    if (command_flag(call, "--replace") &&
        (!disconnect_others(call, a, b) || !disconnect_others(call, b, a)))
        return false;
    if (command_flag(call, "--align") && !net_joint_flows_match(a, b)) {
        const struct edit align = edit_flow(b, net_flow_to_match(a, b));

        if (!command_apply(call, &align))
            return false;
    }
    edit.subject = a->record.id;
    edit.object = b->record.id;
    return command_apply(call, &edit);
}

const struct command command_connect = {
    .name = "connect",
    .usage =
        "A B [via=ELEMENT] [name=TEXT] [description=TEXT] [--align] [--add] [--replace] [--force]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_MEASURES | COMMAND_EDITS,
    .run = run_connect,
    .summary = "join two ports",
    .details =
        "For an element it picks the nearest open port that fits. On a pair already joined it "
        "updates via, name and description. --align sets B's flow to match A's. --add gives an "
        "element the port that it lacks; if both lack one, the ports go where the shapes meet. "
        "--replace disconnects first. --force joins ports whose flows, kinds or system types do "
        "not match.",
};

/* Ports of two files had a relation only through a copy. Without it, they may still touch. */
static void note_seam(struct command_call *call, const struct net_node *a, const struct net_node *b)
{
    if (net_share_file(a, b))
        return;
    repair_find_seams(&call->document->net, call->document->tolerance);
    if (net_seam_of(a) && a->partner == b)
        report_note(call->report, "they are in different files and still touch, so a seam joins "
                                  "them; move one with 'port set PORT at=X,Y,Z' to part them");
}

static bool run_disconnect(struct command_call *call)
{
    const step_id id = command_record(call, command_argument(call, 0));
    const struct net_relation *relation =
        call->arguments.count == 1 ? command_joint(call, id) : NULL;
    const struct net_node *a =
        relation ? relation->head : command_port_or_element(call, command_argument(call, 0));
    const struct net_node *b = relation ? relation->members[0] : NULL;

    if (a && call->arguments.count > 1)
        b = command_port_or_element(call, command_argument(call, 1));
    if (!a || (!b && call->arguments.count > 1))
        return false;
    if (!b || a->category != NET_PORT || b->category != NET_PORT) {
        const net_connection_array joints = joints_between(call, a, b);

        if (joints.count == 0 && call->is_replaying)
            return true;
        if (joints.count == 0 && b)
            return check_files(call, EDIT_DISCONNECT, a, b) &&
                   FAIL(call->error, "%s is not connected to %s", mention(call, a),
                        mention(call, b));
        if (joints.count == 0)
            return FAIL(call->error, "%s is not connected", mention(call, a));
        const int choice =
            choose_pair(call, "There are several connections; choose one:", "disconnect", &joints);
        if (choice < 0)
            return false;
        a = joints.items[choice].near;
        b = joints.items[choice].far;
    }
    if (!command_apply(call, &(struct edit){.verb = EDIT_DISCONNECT,
                                            .subject = a->record.id,
                                            .object = b->record.id}))
        return false;
    if (!call->is_replaying)
        note_seam(call, a, b);
    return true;
}

const struct command command_disconnect = {
    .name = "disconnect",
    .usage = "PORT [PORT]",
    .group = COMMAND_EDIT,
    .traits = COMMAND_EDITS | COMMAND_REMOVES,
    .run = run_disconnect,
    .summary = "remove a connection; flows stay",
    .details = "It also takes a connection's relation.",
};
