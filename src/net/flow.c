#include "net/flow.h"

#include "net/query.h"

const char *const net_flow_names[NET_FLOW_COUNT] = {NULL, "SOURCE", "SINK", "SOURCEANDSINK",
                                                    "NOTDEFINED"};

const char *net_flow_name(enum net_flow flow)
{
    return flow == NET_UNSET ? "unset" : net_flow_names[flow];
}

const char *net_flow_word(enum net_flow flow)
{
    static const char *const words[NET_FLOW_COUNT] = {"notdefined", "source", "sink",
                                                      "sourceandsink", "notdefined"};

    return words[flow];
}

bool net_flow_is_unreadable(const struct net_node *port)
{
    for (const struct net_fault *entry = port->record.faults; entry; entry = entry->next) {
        if (entry->fault.kind == IFC_UNDECODABLE && entry->fault.subject == port->record.id)
            return port->flow == NET_UNSET;
    }
    return false;
}

enum net_flow net_flow_opposite(enum net_flow flow)
{
    if (!net_flow_is_directed(flow))
        return flow;
    return flow == NET_SOURCE ? NET_SINK : NET_SOURCE;
}

bool net_flows_match(enum net_flow a, enum net_flow b)
{
    return net_flow_is_known(a) ? b == net_flow_opposite(a) : !net_flow_is_known(b);
}

bool net_joint_is_inner(const struct net_node *a, const struct net_node *b)
{
    return net_is_part_of(a->element, b->element) || net_is_part_of(b->element, a->element);
}

bool net_joint_flows_match(const struct net_node *a, const struct net_node *b)
{
    if (!net_flow_is_directed(a->flow) || !net_flow_is_directed(b->flow) ||
        !net_joint_is_inner(a, b))
        return net_flows_match(a->flow, b->flow);
    return a->flow == b->flow ||
           net_outer_partner_count(net_is_part_of(b->element, a->element) ? a : b) == 0;
}

bool net_joint_flows_can_match(const struct net_node *a, const struct net_node *b)
{
    return !net_flow_is_known(a->flow) || !net_flow_is_known(b->flow) ||
           net_joint_flows_match(a, b);
}

enum net_flow net_flow_to_match(const struct net_node *leader, const struct net_node *follower)
{
    return net_joint_is_inner(leader, follower) ? leader->flow : net_flow_opposite(leader->flow);
}

bool net_joint_feeds(const struct net_node *from, const struct net_node *to)
{
    if (!net_flow_is_directed(from->flow) || !net_joint_flows_match(from, to))
        return false;
    if (from->flow != to->flow)
        return from->flow == NET_SOURCE;
    /* Through two inlets the flow goes into the assembly, and through two outlets out of it. */
    return net_is_part_of(to->element, from->element) == (from->flow == NET_SINK);
}

uint32_t net_system_type_named(const char *name, size_t length)
{
    return (uint32_t)map_hash(name, length) | 1;
}

struct net_medium net_medium_of(const struct net_node *port)
{
    return (struct net_medium){net_kind_of(port), port->system_type};
}

struct net_medium net_medium_between(const struct net_node *port, const struct net_node *partner)
{
    struct net_medium medium = net_medium_of(port);

    if (partner && medium.kind == IFC_KIND_UNKNOWN)
        medium.kind = net_kind_of(partner);
    if (partner && medium.system_type == 0)
        medium.system_type = partner->system_type;
    return medium;
}

bool net_kinds_match(struct net_medium a, struct net_medium b)
{
    const bool is_duct_and_pipe = (a.kind == IFC_KIND_DUCT && b.kind == IFC_KIND_PIPE) ||
                                  (a.kind == IFC_KIND_PIPE && b.kind == IFC_KIND_DUCT);

    if (is_duct_and_pipe)
        return a.system_type != 0 && a.system_type == b.system_type;
    return a.kind == b.kind || a.kind == IFC_KIND_UNKNOWN || b.kind == IFC_KIND_UNKNOWN;
}

bool net_system_types_match(struct net_medium a, struct net_medium b)
{
    return a.system_type == b.system_type || a.system_type == 0 || b.system_type == 0;
}

bool net_ports_suit(const struct net_node *a, const struct net_node *b)
{
    return a != b && (a->element != b->element || !a->element) &&
           net_kinds_match(net_medium_of(a), net_medium_of(b)) &&
           net_system_types_match(net_medium_of(a), net_medium_of(b));
}

bool net_ports_touch(const struct net_node *a, const struct net_node *b, double tolerance)
{
    return a->has_position && b->has_position && !net_is_wireless(a) && !net_is_wireless(b) &&
           vector_distance(a->position, b->position) <= tolerance + NET_ROUNDING;
}

bool net_flow_is_dead(const struct net_node *element, const struct net_node *turned)
{
    enum net_flow all = NET_UNSET;

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const enum net_flow flow = port == turned ? net_flow_opposite(port->flow) : port->flow;

        if (!net_flow_is_directed(flow) || (i > 0 && flow != all))
            return false;
        all = flow;
    }
    return element->ports.count > 1;
}

bool net_is_in_line(const struct net_node *element)
{
    return element->is_run || net_acts_as(element, IFC_FlowController, IFC_FlowControllerType) ||
           net_acts_as(element, IFC_FlowMovingDevice, IFC_FlowMovingDeviceType) ||
           net_acts_as(element, IFC_FlowTreatmentDevice, IFC_FlowTreatmentDeviceType) ||
           net_acts_as(element, IFC_Sensor, IFC_SensorType);
}

const struct net_node *net_port_across(const struct net_node *port)
{
    const struct net_node *element = port->element;

    if (!element || element->ports.count != 2 || !net_is_in_line(element))
        return NULL;
    const struct net_node *other = element->ports.items[element->ports.items[0] == port];
    return element->is_run || net_kinds_match(net_medium_at(port), net_medium_at(other)) ? other
                                                                                         : NULL;
}

/* The next port of a run: across the element, or else across the joint. */
static const struct net_node *next_in_run(const struct net_node *port, bool across)
{
    const struct net_node *next = across ? net_port_across(port) : port->partner;

    if (!next || (!across && (port->partner_count > 1 || next->partner_count > 1)))
        return NULL;
    if (!net_flow_is_directed(next->flow))
        return NULL;
    if (!across && net_flow_is_directed(port->flow))
        return net_joint_flows_match(port, next) ? next : NULL;
    return next->flow != port->flow ? next : NULL;
}

net_nodes net_run_of(const struct net_node *port, struct arena *arena)
{
    net_nodes run = {0};

    ARRAY_PUSH(arena, &run, port);
    for (int way = 0; way < 2; way++) {
        bool across = way == 0;

        for (const struct net_node *next = next_in_run(port, across); next;
             next = next_in_run(next, across)) {
            if (next == port)
                return run; /* a ring, and all of it is listed */
            ARRAY_PUSH(arena, &run, next);
            across = !across;
        }
    }
    return run;
}
