/*
 * Which terminals depend on which elements. An element serves a terminal if it lies on a way
 * between that terminal and its plant; or, where there is no plant, its main, its mover or the open
 * air. A way goes on through plant that passes the same medium on, as a sub-board or a water heater
 * does.
 *
 * This is worked out once, for all elements, in three stages: flow/survey.h finds what each vertex
 * carries, flow/steps.h which edges lead from plant towards terminals, and flow/closure.h where
 * those lead in the end. `serves`, `feeds`, the columns and the sums only read the result.
 */
#ifndef IFCPORTS_FLOW_DEPENDENCE_H
#define IFCPORTS_FLOW_DEPENDENCE_H

#include "flow/closure.h"
#include "flow/errands.h"

struct flow_dependence {
    const struct flow_circuits *circuits; /* for reading; walk with marks of your own */
    const struct flow_facts *facts;       /* by vertex */
    struct flow_steps sides[2];           /* by enum flow_way: FLOW_DOWN is the supply */
    const uint8_t *errands;               /* by vertex: an enum flow_errand */
    struct flow_numbers numbers;
    net_nodes unjoined; /* terminals that nothing serves, and that no plant is joined to */

    /* By kind: whether some terminal hangs on no plant, so that an unused port may lead to it. */
    bool has_loose_terminals[IFC_KIND_COUNT];
    bool has_loose_taps; /* the same for tap water, and only if the terminal itself has no plant */
};

/* Kept until the next edit. Threads may read it at once. NULL where memory runs out. */
const struct flow_dependence *flow_dependence_of(const struct net *net, struct arena *arena);

static inline const struct flow_place *flow_place_at(const struct flow_dependence *dependence,
                                                     enum flow_way side, uint32_t place)
{
    return &dependence->sides[side].places[place];
}

/* Whether what a vertex serves depends on which of several open ends is the source. */
static inline bool flow_is_guessed(const struct flow_dependence *dependence, enum flow_way side,
                                   uint32_t place)
{
    const struct flow_place *own = flow_place_at(dependence, side, place);

    return own->origin == FLOW_FROM_GUESSED_END && own->is_shared;
}

/* Whether an edge is a step from the plant towards the terminals, on that side. */
static inline bool flow_edge_serves(const struct flow_dependence *dependence, enum flow_way side,
                                    const struct flow_edge *edge)
{
    return *flow_flags_of(dependence->circuits, &dependence->sides[side], edge) & FLOW_STEP_OUT;
}

/* Whether the reverse of an edge is a step, so that the edge leads towards the plant. */
static inline bool flow_edge_leads_back(const struct flow_dependence *dependence,
                                        enum flow_way side, const struct flow_edge *edge)
{
    return *flow_flags_of(dependence->circuits, &dependence->sides[side], edge) & FLOW_STEP_IN;
}

/* Whether an edge is a step, or belongs to a bypass that takes water round to the steps again. */
static inline bool flow_edge_leads_on(const struct flow_dependence *dependence, enum flow_way side,
                                      const struct flow_edge *edge)
{
    return *flow_flags_of(dependence->circuits, &dependence->sides[side], edge) &
           (FLOW_STEP_OUT | FLOW_BYPASS);
}

/* Whether a way between plant and terminals takes an edge, in either sense and on either side. */
static inline bool flow_edge_is_used(const struct flow_dependence *dependence,
                                     const struct flow_edge *edge)
{
    return *flow_flags_of(dependence->circuits, &dependence->sides[FLOW_DOWN], edge) ||
           *flow_flags_of(dependence->circuits, &dependence->sides[FLOW_UP], edge);
}

/* An edge's own way. One that has none gets that of the steps which take it, if they agree. */
enum flow_way flow_way_taken(const struct flow_dependence *dependence,
                             const struct flow_edge *edge);

/* Whether some terminal depends on a vertex, on either side. */
static inline bool flow_serves_any(const struct flow_dependence *dependence, uint32_t place)
{
    return flow_leads_to_terminals(dependence->sides, place);
}

/* Whether a vertex is a terminal in a room that nothing supplies or draws from. */
static inline bool flow_is_idle_terminal(const struct flow_dependence *dependence, uint32_t place)
{
    return flow_vertex(dependence->circuits, place)->role == MEASURE_TERMINAL &&
           !dependence->facts[place].is_open_air && !flow_serves_any(dependence, place);
}

/* The number by which the sets know a terminal. Every terminal has one. */
static inline uint32_t flow_number_of(const struct flow_dependence *dependence,
                                      const struct net_node *terminal)
{
    return dependence->numbers.of_vertex[flow_vertex_at(dependence->circuits, terminal)] - 1;
}

#endif
