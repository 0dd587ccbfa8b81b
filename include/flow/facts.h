/* What flow/survey.h finds out about each vertex, and the tests that the walks make on that. */
#ifndef IFCPORTS_FLOW_FACTS_H
#define IFCPORTS_FLOW_FACTS_H

#include "flow/circuits.h"
#include "measure/medium.h"

/*
 * The sorts of load that are never added to each other, such as air and heating water. Where an
 * element has a sum in several lots, that of the first in this order is given.
 */
enum flow_lot {
    FLOW_AIR,
    FLOW_HEATING,
    FLOW_COOLING,
    FLOW_CIRCUIT, /* water that goes round, and may do either */
    FLOW_PIPED,
    FLOW_CABLED,
    FLOW_OTHER_LOT,
    FLOW_LOT_COUNT,
};

struct flow_facts {
    uint32_t
        piece; /* the first vertex of its piece; plant and terminals are pieces by themselves */
    uint32_t network; /* the first vertex of all that its medium joins */
    uint8_t medium;   /* an enum measure_medium */
    uint8_t lot;      /* an enum flow_lot, the same all over its network */
    uint8_t kind; /* an enum ifc_port_kind: that of its terminals, which may say air in a pipe */

    /*
     * An enum flow_way: which way its terminals lie. That is FLOW_DOWN on the supply side, FLOW_UP
     * on the side that returns, extracts or drains, and FLOW_EITHER where nothing tells.
     */
    uint8_t side;
    bool is_side_stated; /* by what it is or carries; flows that say otherwise are wrong */

    bool is_closed;       /* in a circuit whose water comes back to the plant */
    bool is_pump_loop;    /* in such a circuit that has a pump and no plant */
    bool has_terminals;   /* its network has */
    bool has_driver;      /* it is joined to plant or a mover */
    bool is_open_air;     /* a louvre, which is no terminal of anything */
    bool meets_terminals; /* its piece does; for plant, one of the pieces next to it */
    bool is_stub;         /* its piece meets plant at one joint, and no terminal or louvre */
    bool is_intake;       /* its piece brings outdoor air to plant, whatever its flows say */
    bool meets_plant;     /* its piece does */
    bool is_circulation;  /* it takes hot water from the last tap back to the heater */
    bool is_on_main;      /* it joins a tank to the main or sewer, and its piece has terminals */
    bool feeds_heater;    /* its piece takes cold water to a heater, and has no end for a main */
    bool is_one_pipe;     /* in its circuit a return joins the supply, with no direction */
    bool is_blender;      /* hot and cold water meet in it, as in a mixing valve */

    /* The air handler or fan, plus 1, whose grilles here may be the open air; or 0. */
    uint32_t unsure_driver;

    /* For plant. */
    bool makes_hot_water;   /* it has a joint for that */
    bool only_takes;        /* here: a boiler at its cable, an air handler at its coil or drain */
    bool has_true_ports;    /* they say where the water comes in and where it leaves */
    bool has_unknown_sides; /* nothing tells which of its pipes belong together */
    bool may_mix_sides;     /* nothing tells which of its ducts supply, and which extract */
};

static inline bool flow_bounds_piece(const struct flow_vertex *vertex)
{
    return vertex->plant || vertex->role == MEASURE_TERMINAL;
}

/* Of the two ends of an edge, the one whose facts say what the edge carries. */
static inline uint32_t flow_carrier(const struct flow_circuits *circuits, uint32_t from,
                                    uint32_t to)
{
    const struct flow_vertex *far = flow_vertex(circuits, to);

    if (!flow_bounds_piece(far))
        return to;
    return flow_bounds_piece(flow_vertex(circuits, from)) && !far->plant ? to : from;
}

/* Whether a joint is between media that must not mix, as a heating circuit's filling loop is. */
bool flow_parts_media(const struct flow_facts *a, const struct flow_facts *b);

/*
 * The same for the joint between two vertices. A basin may be one vertex with hot, cold and waste
 * joints, so media are never parted at a terminal.
 */
bool flow_joint_parts_media(const struct flow_circuits *circuits, const struct flow_facts *facts,
                            uint32_t a, uint32_t b);

/* Whether it is a terminal whose water must come back, such as a radiator. */
bool flow_is_circulated(const struct flow_vertex *vertex, const struct flow_facts *facts);

#endif
