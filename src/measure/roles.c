#include "measure/roles.h"

#include "measure/guide.h"
#include "measure/words.h"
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

/* "Gate valve" is one, and "Radiator with valve" is not. */
static bool is_called_a_control(const struct net_node *element)
{
    struct arena scratch = {0};
    const string_array texts = measure_texts_of(element, &scratch);
    bool is_control = false;
    bool is_other = false;

    for (size_t i = 0; i < texts.count && !is_control && !is_other; i++) {
        const struct measure_meanings words =
            measure_meanings_of(element->net, texts.items[i], &scratch);

        is_other = words.has[MEASURE_SAYS_EQUIPMENT];
        for (unsigned j = MEASURE_SAYS_CONTROL; j <= MEASURE_SAYS_TRAP; j++)
            is_control |= words.has[j];
    }
    arena_free(&scratch);
    return is_control && !is_other;
}

struct measure_known_role measure_role_and_origin(const struct net_node *element)
{
    static const enum measure_role by_class[] = {
        [NET_NO_ROLE] = MEASURE_OTHER_ROLE, [NET_PLANT] = MEASURE_PLANT,
        [NET_TERMINAL] = MEASURE_TERMINAL,  [NET_MOVER] = MEASURE_MOVER,
        [NET_CONTROL] = MEASURE_CONTROL,    [NET_PASSIVE] = MEASURE_OTHER_ROLE};
    const size_t ports = element->ports.count;
    const struct measure_treatment *treatment = measure_treatment_of(element);

    if (treatment)
        return (struct measure_known_role){treatment->role, MEASURE_BY_TREAT};
    if (element->is_run)
        return (struct measure_known_role){MEASURE_RUN, MEASURE_BY_CLASS};
    const enum net_class_role class = net_class_of(element).role;
    const bool is_vague = class == NET_PROXY || class == NET_REGULATOR;

    if (is_vague && ports > 1 && ports <= 4 && is_called_a_control(element))
        return (struct measure_known_role){MEASURE_CONTROL, MEASURE_BY_WORDS};
    if (class == NET_PROXY && ports == 1)
        return (struct measure_known_role){MEASURE_TERMINAL, MEASURE_BY_PORTS};
    if (class == NET_PROXY ? joins_different_systems(element) : class == NET_STORE && ports > 1)
        return (struct measure_known_role){MEASURE_PLANT, MEASURE_BY_PORTS};
    return (struct measure_known_role){
        class < COUNT_OF(by_class) ? by_class[class] : MEASURE_OTHER_ROLE, MEASURE_BY_CLASS};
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
