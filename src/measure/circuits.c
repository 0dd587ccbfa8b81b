#include "measure/circuits.h"

#include "base/text.h"
#include "measure/medium.h"
#include "measure/words.h"
#include "net/classes.h"
#include "net/flow.h"
#include "net/label.h"

/* The numbers of circuits, after those that `keys` gives. */
enum { MIXED = MEASURE_MOST_CIRCUITS + 1, TAP_WATER, FUEL, WASTE_WATER, CIRCUIT_WATER };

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

bool measure_joins_different_systems(const struct net_node *element)
{
    const struct net_node *first = NULL;
    struct net_medium typed = {0};

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const struct net_node *member = system_member_at(port);
        const struct net_medium medium = net_medium_at(port);

        if ((first && member && !share_a_system(first, member)) ||
            !net_system_types_match(typed, medium))
            return true;
        first = first ? first : member;
        typed = typed.system_type != 0 ? typed : medium;
    }
    return false;
}

static bool may_be_pipe(const struct net_node *port)
{
    const enum ifc_port_kind kind = net_medium_at(port).kind;

    return kind == IFC_KIND_PIPE || kind == IFC_KIND_UNKNOWN;
}

static unsigned circuit_by_medium(const struct net_node *port)
{
    static const uint8_t circuits[MEASURE_MEDIUM_COUNT] = {[MEASURE_COLD_WATER] = TAP_WATER,
                                                           [MEASURE_HOT_WATER] = TAP_WATER,
                                                           [MEASURE_FUEL] = FUEL,
                                                           [MEASURE_WASTE_WATER] = WASTE_WATER,
                                                           [MEASURE_CIRCUIT_WATER] = CIRCUIT_WATER};

    return may_be_pipe(port) ? circuits[measure_carried_at(port).medium] : 0;
}

/* Whether its medium alone settles the circuit of a port. Plant may have several that go round. */
static bool is_set_apart(unsigned circuit)
{
    return circuit != 0 && circuit != CIRCUIT_WATER;
}

/* The ports of one SystemType or system. One with no direction may be an inlet or an outlet. */
struct port_group {
    size_t ports;
    size_t sinks;
    size_t sources;
    uint32_t key;
    bool is_one_side; /* a system called supply or return, whose ports do not say otherwise */
};

static void add_to_group(struct port_group *group, const struct net_node *port)
{
    group->ports++;
    group->sinks += port->flow == NET_SINK;
    group->sources += port->flow == NET_SOURCE;
}

static bool has_inlet_and_outlet(const struct port_group *group)
{
    return group->ports > 1 && group->sinks < group->ports && group->sources < group->ports;
}

/* What "Primary flow 1" has in common with "Primary return 2", and CHWS with CHWR. Never 0. */
static uint32_t key_of_pair(const struct net_node *system)
{
    struct arena scratch = {0};
    const char *name = net_text(system->net, &system->record, ATTR_Name, &scratch);
    uint64_t key = 2 * (uint64_t)system->system_type +
                   measure_meanings_of(system->net, name, &scratch).has[MEASURE_SAYS_COOLING];

    for (const char *word = text_words(&scratch, text_or(name, "")); *word;) {
        const size_t length = strcspn(word, (const char[]){' ', TEXT_CASE_BREAK, '\0'});
        const struct measure_meanings says =
            measure_meanings_of(system->net, arena_copy(&scratch, word, length), &scratch);

        if (!says.has[MEASURE_SAYS_SUPPLY] && !says.has[MEASURE_SAYS_RETURN])
            key += 2 * map_hash(word, length);
        word += length + (word[length] != '\0');
    }
    arena_free(&scratch);
    return (uint32_t)key | 1U << 31;
}

/* What the ports of one circuit have in common; 0 where it is not known. */
static uint32_t key_of(const struct net_node *port, enum measure_circuit_key by)
{
    const struct net_node *member = by != MEASURE_BY_SYSTEM_TYPE ? system_member_at(port) : NULL;
    const struct net_span groups = member ? net_bonds(member, NET_GROUPS) : (struct net_span){0};

    for (size_t i = 0; i < groups.count; i++) {
        if (is_system_of(groups.items[i], member))
            return by == MEASURE_BY_PAIR ? key_of_pair(groups.items[i]->head)
                                         : groups.items[i]->head->index + 1;
    }
    return by == MEASURE_BY_SYSTEM_TYPE ? port->system_type : 0;
}

/* Finds the keys, if they part the ports into two circuits or more. */
static void group_ports(const struct net_node *element, bool is_plant,
                        struct measure_element_circuits *circuits)
{
    struct port_group groups[MEASURE_MOST_CIRCUITS];
    struct port_group mixed = {0};
    size_t count = 0;

    for (size_t i = 0; i < element->ports.count; i++) {
        const struct net_node *port = element->ports.items[i];
        const uint32_t key = key_of(port, circuits->by);
        size_t place = 0;

        while (place < count && groups[place].key != key)
            place++;
        if (key == 0 || place == MEASURE_MOST_CIRCUITS ||
            (circuits->by == MEASURE_BY_PAIR && !may_be_pipe(port)) ||
            (is_plant && is_set_apart(circuit_by_medium(port))))
            continue;
        if (place == count)
            groups[count++] = (struct port_group){.key = key};
        add_to_group(&groups[place], port);
        groups[place].is_one_side |= circuits->by == MEASURE_BY_SYSTEM &&
                                     !net_flow_is_directed(port->flow) &&
                                     measure_carried_at(port).side != MEASURE_NO_SIDE;
    }
    for (size_t i = 0; i < count; i++) {
        if (has_inlet_and_outlet(&groups[i]) && !groups[i].is_one_side) {
            circuits->keys[circuits->key_count++] = groups[i].key;
        } else {
            mixed.ports += groups[i].ports;
            mixed.sinks += groups[i].sinks;
            mixed.sources += groups[i].sources;
        }
    }
    circuits->has_mixed_circuit = has_inlet_and_outlet(&mixed);
    if (circuits->key_count + circuits->has_mixed_circuit < 2) {
        circuits->key_count = 0;
        circuits->has_mixed_circuit = false;
    }
}

/* Gives whether all its pipes are known to carry water that goes round. */
static bool group_by_medium(const struct net_node *plant, struct measure_element_circuits *circuits)
{
    struct port_group unknown = {0};
    unsigned met = 0;

    for (size_t i = 0; i < plant->ports.count; i++) {
        const struct net_node *port = plant->ports.items[i];
        const unsigned circuit = circuit_by_medium(port);

        if (circuit != 0)
            met |= 1U << circuit;
        else if (port->partner && may_be_pipe(port))
            add_to_group(&unknown, port);
    }
    circuits->has_tap_water = (met & 1U << TAP_WATER) && !has_inlet_and_outlet(&unknown);
    if (has_inlet_and_outlet(&unknown))
        met |= 1U << CIRCUIT_WATER;
    circuits->goes_by_medium = (met & (met - 1)) != 0;
    return met == 1U << CIRCUIT_WATER && unknown.ports == 0;
}

bool measure_may_have_two_sides(const struct net_node *plant)
{
    return net_acts_as(plant, IFC_HeatExchanger, IFC_HeatExchangerType) ||
           net_acts_as(plant, IFC_Chiller, IFC_ChillerType) ||
           net_acts_as(plant, IFC_UnitaryEquipment, IFC_UnitaryEquipmentType);
}

struct measure_element_circuits measure_circuits_within(const struct net_node *element,
                                                        bool is_plant)
{
    struct measure_element_circuits circuits = {0};
    const bool is_all_circuit_water =
        is_plant && element->ports.count > 1 && group_by_medium(element, &circuits);

    if (element->ports.count < MEASURE_PORTS_OF_TWO_CIRCUITS)
        return circuits;
    group_ports(element, is_plant, &circuits);
    /* The water of a buffer mixes, whatever systems it comes from. */
    if (circuits.key_count > 0 || !is_plant ||
        (is_all_circuit_water && net_class_of(element).role == NET_STORE))
        return circuits;
    circuits.by = MEASURE_BY_SYSTEM;
    group_ports(element, true, &circuits);
    if (circuits.key_count > 0 || !measure_may_have_two_sides(element))
        return circuits;
    circuits.by = MEASURE_BY_PAIR;
    group_ports(element, true, &circuits);
    return circuits;
}

unsigned measure_circuit_of_port(const struct measure_element_circuits *circuits,
                                 const struct net_node *port)
{
    const unsigned by_medium = circuits->goes_by_medium ? circuit_by_medium(port) : 0;
    const uint32_t key = circuits->key_count > 0 ? key_of(port, circuits->by) : 0;

    if (is_set_apart(by_medium) || (circuits->by == MEASURE_BY_PAIR && !may_be_pipe(port)))
        return by_medium;
    for (unsigned i = 0; i < circuits->key_count; i++) {
        if (circuits->keys[i] == key)
            return i + 1;
    }
    if (circuits->has_mixed_circuit && key != 0)
        return MIXED;
    if (!circuits->goes_by_medium || !may_be_pipe(port))
        return 0;
    /* A pipe of which nothing is known is the other end of the tap water, if it is the only one. */
    if (by_medium == 0 && circuits->has_tap_water)
        return TAP_WATER;
    return circuits->key_count > 0 ? 1 : CIRCUIT_WATER;
}
