/* What flow/survey.h gathers about pieces and networks, before it decides. */
#ifndef IFCPORTS_FLOW_EVIDENCE_H
#define IFCPORTS_FLOW_EVIDENCE_H

#include "flow/facts.h"

enum { FLOW_HOT_AND_COLD = 1 << MEASURE_COLD_WATER | 1 << MEASURE_HOT_WATER };

/* Evidence for a side, as a bit for each enum flow_way. Only a single bit decides. */
struct flow_piece {
    uint8_t named;   /* by the systems of its members */
    uint8_t natural; /* by what its terminals are */
    uint8_t joined;  /* by the joints that have a direction, to plant and terminals */
    uint8_t hinted;  /* by the ports of plant and terminals, in the joints that have none */
    uint8_t media;   /* a bit for each enum measure_medium */
    int32_t lead;    /* how many more of its members are called supply than return */
    bool meets_terminals;
    bool meets_open_air;
    bool has_open_end;  /* at a segment */
    bool has_open_port; /* anywhere */
    bool is_intake;
    bool meets_heater; /* plant that makes hot water */
    bool is_far_side;  /* of an air handler that has another duct of the same name for its rooms */
    bool has_grilles;  /* air terminals that are not called louvres */
    uint32_t air_terminals;
    uint32_t plant_joints;
    uint32_t terminal_joints;
    uint32_t unsure_driver; /* as in the facts of its members */
};

/* All that one medium joins: pieces, with their plant and terminals. */
struct flow_network {
    uint8_t kind;
    uint8_t kind_weight; /* of the vertex that gave it */
    bool has_plant;
    bool has_boiler;
    bool has_chiller;
    bool has_mover;
    bool has_terminal;
    bool has_circulated;
    bool has_pump_loop;
    bool has_return;
    bool has_supply_grille; /* that nothing calls outdoors */
    bool has_giver;         /* plant that is no taker of heat */
    uint8_t media;          /* as for a piece */
    bool has_plumbing;
    bool is_one_pipe;
};

struct flow_evidence {
    const struct flow_circuits *circuits;
    uint32_t count;
    struct flow_facts *facts;
    struct flow_piece *pieces;     /* by their first vertex */
    struct flow_network *networks; /* likewise */
    struct arena *arena;
};

/* The bit by which a piece of evidence speaks for a side; none for FLOW_EITHER. */
static inline uint8_t flow_vote(enum flow_way way)
{
    return (uint8_t)(way == FLOW_EITHER ? 0 : 1U << way);
}

/* The side that all the votes agree on, or else FLOW_EITHER. */
static inline enum flow_way flow_verdict(uint8_t votes)
{
    if (votes == flow_vote(FLOW_DOWN))
        return FLOW_DOWN;
    return votes == flow_vote(FLOW_UP) ? FLOW_UP : FLOW_EITHER;
}

static inline bool flow_is_air_terminal(const struct flow_vertex *vertex)
{
    return vertex->role == MEASURE_TERMINAL &&
           (vertex->kind == IFC_KIND_DUCT || vertex->element->kind == IFC_KIND_DUCT);
}

/* What a port of plant or of a terminal says by itself. `outwards` is a SOURCE's meaning there. */
static inline uint8_t flow_hint_of(const struct net_node *port, enum flow_way outwards)
{
    if (!port || !net_flow_is_directed(port->flow))
        return 0;
    return flow_vote(port->flow == NET_SOURCE ? outwards : flow_opposite_way(outwards));
}

#endif
