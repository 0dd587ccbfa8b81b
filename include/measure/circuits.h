/* The separate circuits of an element, such as the two sides of a heat exchanger. */
#ifndef IFCPORTS_MEASURE_CIRCUITS_H
#define IFCPORTS_MEASURE_CIRCUITS_H

#include "net/graph.h"

enum {
    MEASURE_MOST_CIRCUITS = 8,
    MEASURE_PORTS_OF_TWO_CIRCUITS = 4, /* an inlet and an outlet for each */
};

/* What the ports of one circuit share: a SystemType, a system, or a supply and its return. */
enum measure_circuit_key { MEASURE_BY_SYSTEM_TYPE, MEASURE_BY_SYSTEM, MEASURE_BY_PAIR };

/*
 * In plant, tap water is one circuit, from its cold inlet to its hot outlet, and fuel and waste are
 * one each. Of the other ports, those of one SystemType are a circuit if they have an inlet and an
 * outlet, and the typed ports that remain are one more if they have both between them. Plant whose
 * SystemTypes do not tell its sides apart goes by the systems that its ports meet instead.
 */
struct measure_element_circuits {
    uint32_t keys[MEASURE_MOST_CIRCUITS];
    size_t key_count;
    enum measure_circuit_key by;
    bool goes_by_medium;
    bool has_tap_water;
    bool has_mixed_circuit;
};

struct measure_element_circuits measure_circuits_within(const struct net_node *element,
                                                        bool is_plant);

static inline bool measure_has_circuits(struct measure_element_circuits circuits)
{
    return circuits.goes_by_medium || circuits.key_count > 0;
}

/* Whether its class lets four pipes be two circuits, and not two branches of one. */
bool measure_may_have_two_sides(const struct net_node *plant);

/* A number that the ports of one circuit share; or 0 if the port is not confined to one. */
unsigned measure_circuit_of_port(const struct measure_element_circuits *circuits,
                                 const struct net_node *port);

/* Whether its ports differ in SystemType, or meet elements that have no system in common. */
bool measure_joins_different_systems(const struct net_node *element);

#endif
