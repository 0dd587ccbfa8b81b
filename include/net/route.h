/* A walk along the flow from one element, as `serves` and `feeds` make it. */
#ifndef IFCPORTS_NET_ROUTE_H
#define IFCPORTS_NET_ROUTE_H

#include "net/reach.h"

enum net_past_terminals {
    NET_PAST_NONE,
    NET_PAST_IN_SERIES, /* as far as no flow from elsewhere joins in */
    NET_PAST_ALL,
};

struct net_search {
    /* What to do. */
    net_vertex_array starts;
    enum net_way way;
    enum net_past_terminals past_terminals;
    bool passes_plant;

    /* What was found, nearest first. */
    net_vertex_array reached; /* the starts too */
    size_t direct_count;      /* how many of those were reached without passing a terminal */
    net_vertex_array terminals;
    net_vertex_array plant; /* the vertices of other plant that it stopped at or passed */
};

void net_search_from(struct net_circuits *circuits, struct net_search *search, struct arena *arena);

/*
 * Those of the reached vertices that lie on a way from the starts to one of `goals`, nearest first.
 * Afterwards the mark of each of them is its place in that list plus 1, and every other mark is 0.
 */
net_vertex_array net_route_to(struct net_circuits *circuits, const struct net_search *search,
                              const net_vertex_array *goals, struct arena *arena);

/*
 * For the route just made: the length of the shortest run from the starts to each of its vertices,
 * by place. NULL where memory runs out.
 */
double *net_route_distances(struct net_circuits *circuits, const struct net_search *search,
                            const net_vertex_array *route, struct arena *arena);

/* Appends the open ports that the search met before any terminal, and segments with one port. */
void net_add_open_ends(const struct net_circuits *circuits, const struct net_search *search,
                       net_nodes *open_ends, struct arena *arena);

#endif
