#include "check/rule.h"

#include "measure/companion.h"
#include "measure/ends.h"
#include "measure/guide.h"
#include "net/flow.h"
#include "net/id.h"
#include "net/label.h"

static bool has_role_twice(const struct net_node *port, bool as_relating)
{
    const struct net_node *first = net_partner_in_role(port, as_relating, NULL);

    return first && net_partner_in_role(port, as_relating, first);
}

static bool is_over_connected(const struct check_scope *scope, const struct net_node *port)
{
    (void)scope;
    return port->partner_count > 1 && (net_outer_partner_count(port) > 1 ||
                                       has_role_twice(port, true) || has_role_twice(port, false));
}

static struct check_words say_role_twice(const struct check_case *about)
{
    const bool as_relating = has_role_twice(about->node, true);
    const struct net_node *first = net_partner_in_role(about->node, as_relating, NULL);
    const struct net_node *second = net_partner_in_role(about->node, as_relating, first);
    const step_id inner =
        (net_is_part_of(first->element, about->node->element) ? first : second)->record.id;

    return (struct check_words){about->name,
                                SAY(about, "is the %s towards both %s and %s",
                                    as_relating ? "RelatingPort" : "RelatedPort",
                                    net_mention(about->net, first->record.id, about->arena),
                                    net_mention(about->net, second->record.id, about->arena)),
                                SAY(about,
                                    "Make the inner joint again, in the free role: 'disconnect %s "
                                    "%s', then 'connect %s %s'",
                                    NET_ID(about->net, about->id), NET_ID(about->net, inner),
                                    NET_ID(about->net, about->id), NET_ID(about->net, inner))};
}

static struct check_words say_over_connected(const struct check_case *about)
{
    struct net_connections connections = net_connections_of(about->node);
    step_id_array partners = {0};
    step_id last = 0;

    if (about->node->partner_count == 2 && net_outer_partner_count(about->node) < 2)
        return say_role_twice(about);

    for (struct net_connection joint; net_next_connection(&connections, &joint);) {
        last = joint.far->record.id;
        ARRAY_PUSH(about->arena, &partners, last);
    }
    return (struct check_words){
        about->name,
        SAY(about, "has %zu partners: %s", partners.count,
            net_mentions(about->net, partners.items, partners.count, about->arena)),
        SAY(about, "Keep one, as with 'disconnect %s %s'", NET_ID(about->net, about->id),
            NET_ID(about->net, last))};
}

const struct check_rule check_over_connected = {
    "over-connected",
    CHECK_ERROR,
    .port = is_over_connected,
    .describe = say_over_connected,
    .meaning = "A port is connected to more than one other. A port of one of its element's own "
               "parts does not count, unless the port is the RelatingPort of both joints, or the "
               "RelatedPort of both.",
    .harm = "The network branches where no fitting is, and programs follow only one of the ways.",
    .standard = "A port has one partner. An assembly's outer port may also connect inwards, to a "
                "part's port, in the role that it has free.",
    .mending = "'disconnect PORT PORT' removes the wrong joint. For a real branch, 'connect A "
               "ELEMENT --add' gives it a port of its own.",
};

static bool is_orphan(const struct check_scope *scope, const struct net_node *port)
{
    (void)scope;
    return !port->element;
}

static struct check_words say_orphan_port(const struct check_case *about)
{
    return (struct check_words){
        about->name, "belongs to no element",
        SAY(about, "Give it one with 'port attach %s ELEMENT', or 'port remove %s'",
            NET_ID(about->net, about->id), NET_ID(about->net, about->id))};
}

const struct check_rule check_orphan_port = {
    "orphan-port",
    CHECK_ERROR,
    .port = is_orphan,
    .describe = say_orphan_port,
    .meaning = "No element owns the port.",
    .harm = "A joint to this port leads nowhere, so the network is cut here.",
    .standard = "Each port has exactly one owner: by IfcRelConnectsPortToElement in IFC2X3, and by "
                "IfcRelNests from IFC4 on.",
    .mending = "'port attach PORT ELEMENT', or 'port remove PORT'. 'fix' attaches a port that is "
               "placed relative to an element.",
};

static bool is_shared(const struct check_scope *scope, const struct net_node *port)
{
    (void)scope;
    return port->relations.count > port->partner_count + 1 && net_second_owner(port);
}

static struct check_words say_shared_port(const struct check_case *about)
{
    return (struct check_words){
        about->name,
        SAY(about, "also belongs to %s",
            net_mention(about->net, net_second_owner(about->node)->record.id, about->arena)),
        SAY(about, "Choose its owner: 'port attach %s ELEMENT'", NET_ID(about->net, about->id))};
}

const struct check_rule check_shared_port = {
    "shared-port",
    CHECK_ERROR,
    .port = is_shared,
    .describe = say_shared_port,
    .meaning = "Two different elements own the port.",
    .harm = "Programs differ on which element the joint reaches.",
    .standard = "Each port has exactly one owner. Elements that meet have a port each.",
    .mending = "'port attach PORT ELEMENT' leaves it that one owner.",
};

/* Open, and touching no other open port, here or in a companion, nor just missing one. */
static bool is_alone(const struct check_scope *scope, const struct net_node *port)
{
    return net_is_open(port) && !scope->is_in_spot[port->index] &&
           !measure_continuation_of(port, scope->tolerance).port && !check_missed_by(scope, port);
}

/* Some exporters give a cap a port at its closed side too. */
static bool is_back_of_cap(const struct check_scope *scope, const struct net_node *port)
{
    const struct net_node *front = net_port_across(port);

    return front && front->partner && measure_ends_run(port->element, scope->arena);
}

static bool is_open_end(const struct check_scope *scope, const struct net_node *port)
{
    return is_alone(scope, port) && port->element && measure_is_run(port->element) &&
           !is_back_of_cap(scope, port);
}

static struct check_words say_open_end(const struct check_case *about)
{
    return (struct check_words){
        about->name,
        SAY(about, "is an open %s",
            net_flow_is_directed(about->node->flow) ? net_flow_name(about->node->flow) : "end"),
        SAY(about, "Find its partner with 'suggest %s' and 'connect' it, or 'waive open-end %s'",
            NET_ID(about->net, about->id), NET_ID(about->net, about->id))};
}

const struct check_rule check_open_end = {
    "open-end",
    CHECK_WARNING,
    .port = is_open_end,
    .describe = say_open_end,
    .meaning = "A port of a segment or fitting is not connected, and touches no other open port.",
    .harm = "The run stops short: what lies beyond it is not served.",
    .standard = "IFC allows it, as where a run leaves the model. It is far more often a joint that "
                "was lost.",
    .mending = "'suggest PORT' ranks partners, and 'connect' joins one; with --add it makes the "
               "port that an element lacks. 'waive open-end PORT' marks it as meant.",
};

static void find_surplus_on(struct check_scope *scope, const struct net_node *element)
{
    struct arena scratch = {0};
    const struct net_kdtree *space = NULL;
    net_nodes connected = {0};

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        double distance = scope->tolerance + NET_ROUNDING;

        if (!net_is_open(port) || !port->has_position || net_is_wireless(port))
            continue;
        for (size_t j = 0; !space && j < element->ports.count; j++) {
            if (element->ports.items[j]->partner && element->ports.items[j]->has_position)
                ARRAY_PUSH(&scratch, &connected, element->ports.items[j]);
        }
        space = space ? space : net_kdtree_new(&connected, &scratch);
        if (!space)
            break;
        if (net_kdtree_nearest(space, port->position, &distance))
            check_report(scope, &port->record.id, 1, NULL);
    }
    arena_finish(&scratch, scope->arena);
}

static void find_surplus_ports(struct check_scope *scope)
{
    for (size_t i = 0; i < scope->elements.count; i++) {
        if (scope->elements.items[i]->ports.count >= 3)
            find_surplus_on(scope, scope->elements.items[i]);
    }
}

static struct check_words say_surplus_port(const struct check_case *about)
{
    return (struct check_words){
        about->name, "is open, and doubles a connected port of its element",
        SAY(about, "If it is left over: 'port remove %s'", NET_ID(about->net, about->id))};
}

const struct check_rule check_surplus_port = {
    "surplus-port",
    CHECK_WARNING,
    .model = find_surplus_ports,
    .describe = say_surplus_port,
    .meaning = "An open port touches a connected port of its own element, which has three or more.",
    .harm = "It shows as an open end where the run is whole.",
    .standard = "An element has one port for each place where something joins it. Some exporters "
                "write a port twice.",
    .mending = "'port remove PORT'.",
};

static int compare_numbers(const void *a, const void *b)
{
    return COMPARE((*(const struct net_node *const *)a)->number,
                   (*(const struct net_node *const *)b)->number);
}

static void find_duplicate_numbers(struct check_scope *scope)
{
    const bool has_port_sets = scope->net->readers.first.count > 0;
    net_nodes numbered = {0};

    for (size_t i = 0; has_port_sets && i < scope->elements.count; i++) {
        const net_nodes *ports = &scope->elements.items[i]->ports;

        numbered.count = 0;
        for (size_t j = 0; j < ports->count; j++) {
            if (ports->items[j]->has_number)
                ARRAY_PUSH(scope->arena, &numbered, ports->items[j]);
        }
        ARRAY_SORT(&numbered, compare_numbers);
        for (size_t first = 0, end = 0; first < numbered.count; first = end) {
            while (end < numbered.count &&
                   numbered.items[end]->number == numbered.items[first]->number)
                end++;
            if (end - first > 1)
                check_report_nodes(scope, &(net_nodes){numbered.items + first, end - first, 0});
        }
    }
}

static struct check_words say_duplicate_number(const struct check_case *about)
{
    return (struct check_words){NULL,
                                SAY(about, "%s have the same PortNumber",
                                    net_mentions(about->net, about->issue->subjects,
                                                 about->issue->subject_count, about->arena)),
                                SAY(about, "Renumber one: 'port set %s number=%d'",
                                    NET_ID(about->net, about->other_id),
                                    net_next_number(about->node->element))};
}

const struct check_rule check_duplicate_port_number = {
    "duplicate-port-number",
    CHECK_WARNING,
    .model = find_duplicate_numbers,
    .describe = say_duplicate_number,
    .meaning = "Ports of one element have the same PortNumber.",
    .harm = "Schedules and catalogues cannot tell them apart.",
    .standard = "PortNumber counts the ports of one element; a tee may have inlet 1, outlet 2 and "
                "branch 3.",
    .mending = "'port set PORT number=N'.",
};

static void find_old_ownership(struct check_scope *scope)
{
    for (size_t i = 0; i < scope->net->relations.count; i++) {
        const struct net_relation *relation = scope->net->relations.items[i];

        if (relation->bond == NET_OWNS && !relation->record.is_gone &&
            net_model_with(scope->net, relation->record.id)->schema->release == IFC4X3)
            check_report(scope, &relation->record.id, 1, NULL);
    }
}

static struct check_words say_old_ownership(const struct check_case *about)
{
    const step_id port = net_relation_of(about->net, about->id)->members[0]->record.id;

    return (struct check_words){
        net_mention(about->net, port, about->arena),
        SAY(about, "is owned by the deprecated %s", about->name),
        SAY(about, "Nest it instead: 'fix old-ownership %s'", NET_ID(about->net, about->id))};
}

const struct check_rule check_old_ownership = {
    "old-ownership",
    CHECK_WARNING,
    .model = find_old_ownership,
    .describe = say_old_ownership,
    .cause = "attach a port in a way that IFC4X3 deprecates",
    .meaning = "An IFC4X3 model attaches a port with IfcRelConnectsPortToElement.",
    .harm = "Programs written for IFC4X3 may not see the port.",
    .standard = "IFC4X3 deprecates that relation. Ports are nested, with IfcRelNests.",
    .mending = "'fix old-ownership' nests the ports.",
};

static bool is_unused(const struct check_scope *scope, const struct net_node *port)
{
    return is_alone(scope, port) && !is_open_end(scope, port);
}

static struct check_words say_unused_port(const struct check_case *about)
{
    return (struct check_words){about->name, "is not connected",
                                SAY(about,
                                    "If it should be, 'suggest %s' finds partners to 'connect'",
                                    NET_ID(about->net, about->id))};
}

const struct check_rule check_unused_port = {
    "unused-port",
    CHECK_NOTE,
    .port = is_unused,
    .describe = say_unused_port,
    .meaning =
        "A port of equipment or of a terminal is not connected, and touches no other open port.",
    .harm = "Often none: equipment has spare ports, and ports for other trades.",
    .standard = "IFC allows a port to stay open.",
    .mending = "'suggest PORT' and 'connect', where it should be joined.",
};

static bool has_no_flow(const struct check_scope *scope, const struct net_node *port)
{
    (void)scope;
    return !net_flow_is_known(port->flow) && !net_flow_is_unreadable(port);
}

static struct check_words say_flow_unset(const struct check_case *about)
{
    return (struct check_words){about->name, "has no flow direction",
                                SAY(about,
                                    "Infer it with 'orient', or set it: 'flow %s source' or sink",
                                    NET_ID(about->net, about->id))};
}

const struct check_rule check_flow_unset = {
    "flow-unset",
    CHECK_NOTE,
    .port = has_no_flow,
    .describe = say_flow_unset,
    .cause = "have no flow direction",
    .meaning = "A port's FlowDirection is unset or NOTDEFINED.",
    .harm = "Upstream and downstream cannot be told apart here.",
    .standard = "FlowDirection is optional, but setting it is recommended.",
    .mending = "'orient' infers it from the neighbours. 'flow PORT FLOW' sets it.",
};
