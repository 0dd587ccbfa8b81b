/* What is joined to a way between plant and terminals, and yet is kept off it. */
#ifndef IFCPORTS_FLOW_BLOCKS_H
#define IFCPORTS_FLOW_BLOCKS_H

#include "flow/dependence.h"

/* Each list holds vertices, perhaps more than once. */
struct flow_blocks {
    flow_vertex_array idle;      /* the starts, and all that is joined to them and serves nothing */
    flow_vertex_array terminals; /* that no step leads to from the side on which they were met */
    flow_vertex_array undirected; /* plant behind an unused joint that has no direction */
    flow_vertex_array two_sided;  /* plant whose sides are not known */
    flow_vertex_array opposed;    /* a boiler or a chiller that all its pipes flow into */
    flow_vertex_array dead;       /* runs in which flows meet or part, with more beyond them */
};

/* Starts a walk from these vertices, whatever the flows say, through all that serves nothing. */
struct flow_blocks flow_find_blocks(const struct flow_dependence *dependence,
                                    struct flow_circuits *circuits, const flow_vertex_array *starts,
                                    struct arena *arena);

#endif
