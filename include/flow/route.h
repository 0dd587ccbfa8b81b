/* A walk along the flow from one element, as `serves` and `feeds` make it. */
#ifndef IFCPORTS_FLOW_ROUTE_H
#define IFCPORTS_FLOW_ROUTE_H

#include "flow/reach.h"
#include "flow/walk.h"

enum flow_past_terminals {
    FLOW_PAST_NONE,
    FLOW_PAST_IN_SERIES, /* as far as no flow from elsewhere joins in */
    FLOW_PAST_ALL,
};

struct flow_search {
    /* What to do. */
    flow_vertex_array starts;
    enum flow_way way;
    enum flow_past_terminals past_terminals;
    bool passes_plant;

    /* What was found, nearest first. */
    flow_vertex_array reached; /* the starts too */
    size_t direct_count;       /* how many of those were reached without passing a terminal */
    flow_vertex_array terminals;
    flow_vertex_array plant; /* the vertices of other plant that it stopped at or passed */
};

void flow_search_from(struct flow_circuits *circuits, struct flow_search *search,
                      struct arena *arena);

/*
 * Those of the reached vertices that lie on a way from the starts to one of `goals`, nearest first.
 * Afterwards the mark of each of them is its place in that list plus 1, and every other mark is 0.
 */
flow_vertex_array flow_route_to(struct flow_circuits *circuits, const struct flow_search *search,
                                const flow_vertex_array *goals, struct arena *arena);

/*
 * For the route just made: the length of the shortest run from the starts to each of its vertices,
 * by place. NULL where memory runs out.
 */
double *flow_route_distances(struct flow_circuits *circuits, const struct flow_search *search,
                             const flow_vertex_array *route, struct arena *arena);

/* Appends the open ports that the search met before any terminal, and segments with one port. */
void flow_add_open_ends(const struct flow_circuits *circuits, const struct flow_search *search,
                        net_nodes *open_ends, struct arena *arena);

#endif
