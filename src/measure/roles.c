#include "measure/roles.h"

#include "net/classes.h"
#include "net/flow.h"

const char *const measure_role_names[MEASURE_ROLE_COUNT] = {"plant",   "terminal", "mover",
                                                            "control", "run",      "other"};

static bool is_system_of(const struct net_relation *grouping, const struct net_node *member)
{
    return grouping->head != member && grouping->head->category == NET_SYSTEM;
}

static size_t count_systems(const struct net_node *node)
{
    const struct net_span groups = net_bonds(node, NET_GROUPS);
    size_t count = 0;

    for (size_t i = 0; i < groups.count; i++)
        count += is_system_of(groups.items[i], node);
    return count;
}

static bool share_a_system(const struct net_node *a, const struct net_node *b)
{
    const struct net_span ours = net_bonds(a, NET_GROUPS);
    const struct net_span theirs = net_bonds(b, NET_GROUPS);

    for (size_t i = 0; i < ours.count; i++) {
        for (size_t j = 0; j < theirs.count && is_system_of(ours.items[i], a); j++) {
            if (ours.items[i]->head == theirs.items[j]->head)
                return true;
        }
    }
    return false;
}

/* What tells a port's system: the port itself, else its partner, else the partner's element. */
static const struct net_node *system_member_at(const struct net_node *port)
{
    const struct net_node *nodes[] = {port, port->partner,
                                      port->partner ? port->partner->element : NULL};

    for (size_t i = 0; i < COUNT_OF(nodes); i++) {
        if (nodes[i] && count_systems(nodes[i]) > 0)
            return nodes[i];
    }
    return NULL;
}

static bool joins_different_systems(const struct net_node *element)
{
    const struct net_node *first = NULL;
    struct net_medium typed = {0};

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const struct net_node *member = system_member_at(port);
        const struct net_medium medium = net_medium_between(port, port->partner);

        if ((first && member && !share_a_system(first, member)) ||
            !net_system_types_match(typed, medium))
            return true;
        first = first ? first : member;
        typed = typed.system_type != 0 ? typed : medium;
    }
    return false;
}

enum measure_role measure_role_of(const struct net_node *element)
{
    if (element->is_run)
        return MEASURE_RUN;
    switch (net_class_of(element).role) {
    case NET_PLANT:
        return MEASURE_PLANT;
    case NET_TERMINAL:
        return MEASURE_TERMINAL;
    case NET_MOVER:
        return MEASURE_MOVER;
    case NET_CONTROL:
        return MEASURE_CONTROL;
    case NET_STORE:
        return element->ports.count > 1 ? MEASURE_PLANT : MEASURE_OTHER_ROLE;
    case NET_PROXY:
        if (element->ports.count == 1)
            return MEASURE_TERMINAL;
        return joins_different_systems(element) ? MEASURE_PLANT : MEASURE_OTHER_ROLE;
    default:
        return MEASURE_OTHER_ROLE;
    }
}

bool measure_shuts_off(const struct net_node *element, struct arena *arena)
{
    /* These act by themselves, or protect, and nobody can or may close them. */
    static const char *const self_acting[] = {"CHECK",
                                              "DOUBLECHECK",
                                              "AIRRELEASE",
                                              "ANTIVACUUM",
                                              "PRESSUREREDUCING",
                                              "PRESSURERELIEF",
                                              "STEAMTRAP",
                                              "BACKDRAFTDAMPER",
                                              "BLASTDAMPER",
                                              "GRAVITYDAMPER",
                                              "GRAVITYRELIEFDAMPER",
                                              "RELIEFDAMPER",
                                              "EARTHINGSWITCH",
                                              "SPARKGAP",
                                              "VARISTOR",
                                              "VOLTAGELIMITER"};

    if (measure_role_of(element) != MEASURE_CONTROL)
        return false;
    const struct net_node *described[] = {element, net_head_of(element, NET_TYPES)};
    for (size_t i = 0; i < COUNT_OF(described) && described[i]; i++) {
        const struct step_value type =
            ifc_value_of(element->net->model, described[i]->record.id, ATTR_PredefinedType, arena);

        for (size_t j = 0; j < COUNT_OF(self_acting); j++) {
            if (step_spells(type, self_acting[j]))
                return false;
        }
    }
    return true;
}

bool measure_heats_or_cools(const struct net_node *element)
{
    return net_class_has(element, NET_HEATS_OR_COOLS);
}

bool measure_is_plumbing_terminal(const struct net_node *element)
{
    return net_class_has(element, NET_PLUMBING);
}

/* The ports of one SystemType or system. One with no direction may be an inlet or an outlet. */
struct port_group {
    uint32_t key;
    size_t ports;
    size_t sinks;
    size_t sources;
};

static bool has_inlet_and_outlet(const struct port_group *group)
{
    return group->ports > 1 && group->sinks < group->ports && group->sources < group->ports;
}

/* What the ports of one circuit have in common; 0 where it is not known. */
static uint32_t key_of(const struct net_node *port, bool goes_by_system)
{
    const struct net_node *member = goes_by_system ? system_member_at(port) : NULL;
    const struct net_span groups = member ? net_bonds(member, NET_GROUPS) : (struct net_span){0};

    for (size_t i = 0; i < groups.count; i++) {
        if (is_system_of(groups.items[i], member))
            return groups.items[i]->head->index + 1;
    }
    return goes_by_system ? 0 : port->system_type;
}

static struct measure_element_circuits group_ports(const struct net_node *element,
                                                   bool goes_by_system)
{
    struct port_group groups[MEASURE_MOST_CIRCUITS];
    struct port_group mixed = {0};
    struct measure_element_circuits circuits = {.goes_by_system = goes_by_system};
    size_t count = 0;

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const uint32_t key = key_of(port, goes_by_system);
        size_t place = 0;

        while (place < count && groups[place].key != key)
            place++;
        if (key == 0 || place == MEASURE_MOST_CIRCUITS)
            continue;
        if (place == count)
            groups[count++] = (struct port_group){.key = key};
        groups[place].ports++;
        groups[place].sinks += port->flow == NET_SINK;
        groups[place].sources += port->flow == NET_SOURCE;
    }
    for (size_t i = 0; i < count; i++) {
        if (has_inlet_and_outlet(&groups[i])) {
            circuits.keys[circuits.count++] = groups[i].key;
        } else {
            mixed.ports += groups[i].ports;
            mixed.sinks += groups[i].sinks;
            mixed.sources += groups[i].sources;
        }
    }
    circuits.has_mixed_circuit = has_inlet_and_outlet(&mixed);
    return circuits.count + circuits.has_mixed_circuit > 1 ? circuits
                                                           : (struct measure_element_circuits){0};
}

/* An exchanger's two sides often have one SystemType, and in IFC2X3 none, but are two systems. */
struct measure_element_circuits measure_circuits_within(const struct net_node *element)
{
    if (element->ports.count < 4)
        return (struct measure_element_circuits){0};
    const struct measure_element_circuits by_type = group_ports(element, false);
    const struct net_node *type = net_head_of(element, NET_TYPES);
    const bool is_exchanger = element->record.class == IFC_HeatExchanger ||
                              (type && type->record.class == IFC_HeatExchangerType);

    return by_type.count == 0 && is_exchanger ? group_ports(element, true) : by_type;
}

unsigned measure_circuit_of_port(const struct measure_element_circuits *circuits,
                                 const struct net_node *port)
{
    const uint32_t key = circuits->count > 0 ? key_of(port, circuits->goes_by_system) : 0;

    for (unsigned i = 0; i < circuits->count; i++) {
        if (circuits->keys[i] == key)
            return i + 1;
    }
    return circuits->has_mixed_circuit && key != 0 ? MEASURE_MOST_CIRCUITS + 1 : 0;
}
