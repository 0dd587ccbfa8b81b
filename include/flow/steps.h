/*
 * For one side of the plant, the edges that lead from it towards the terminals: the "steps". On the
 * supply side (FLOW_DOWN) they run with the flow, and on the other side (FLOW_UP) against it.
 *
 * They are found by spreading out from the sources. Plant comes first. What it does not reach hangs
 * on the open air, on a main that enters the model, or on a pump or fan.
 */
#ifndef IFCPORTS_FLOW_STEPS_H
#define IFCPORTS_FLOW_STEPS_H

#include "flow/spans.h"
#include "flow/survey.h"

/* The sort of source from which a vertex was first reached. */
enum flow_origin {
    FLOW_NOT_REACHED,
    FLOW_FROM_PLANT,
    FLOW_FROM_MOVER,
    FLOW_FROM_OPEN_AIR,
    FLOW_FROM_END,         /* where a run begins: a main, a sewer, or a gap */
    FLOW_FROM_GUESSED_END, /* the same, but it has no direction and might be any of several */
};

/* The flags of an edge. */
enum {
    FLOW_STEP_OUT = 1 << 0, /* it is a step */
    FLOW_STEP_IN = 1 << 1,  /* its reverse is */
    FLOW_BYPASS = 1 << 2,   /* it takes water that has been round back to the terminals */
};

/* What is known of one vertex on one side. */
struct flow_place {
    struct flow_spans terminals; /* those that steps lead to from here */
    struct flow_spans plant;     /* the nearest from which steps lead here */
    uint32_t level;              /* how many terminals lie between it and its source */
    uint8_t origin;              /* an enum flow_origin */
    bool is_from_two_sided;      /* its source is plant whose sides are not known */
    bool is_source;
    bool is_root;   /* a source that no other feeds */
    bool is_served; /* a terminal that the steps rightly reach */
    bool is_shared; /* some of its terminals can be reached without passing it */
};

struct flow_steps {
    struct flow_place *places; /* by vertex */
    uint8_t *flags;            /* by edge */
};

/* Fills in the flags, and each place's level, origin and is_source. `other` is the other side's, or
 * NULL. False where memory runs out. */
bool flow_find_steps(const struct flow_circuits *circuits, const struct flow_facts *facts,
                     enum flow_way way, const struct flow_steps *other, struct flow_steps *steps,
                     struct arena *arena);

static inline uint8_t *flow_flags_of(const struct flow_circuits *circuits,
                                     const struct flow_steps *steps, const struct flow_edge *edge)
{
    return &steps->flags[edge - circuits->edges];
}

/* Whether some terminal depends on a vertex, on either side. */
static inline bool flow_leads_to_terminals(const struct flow_steps sides[2], uint32_t place)
{
    return sides[FLOW_DOWN].places[place].terminals.count > 0 ||
           sides[FLOW_UP].places[place].terminals.count > 0;
}

#endif
