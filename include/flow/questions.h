/*
 * What flow/dependence.h says of one element or port: its terminals, its plant and its side. These
 * only look up the result and make no walk, so a column can ask them of every element.
 */
#ifndef IFCPORTS_FLOW_QUESTIONS_H
#define IFCPORTS_FLOW_QUESTIONS_H

#include "flow/dependence.h"

/*
 * The vertices that a question about an element or a port is about. An assembly stands for its
 * parts too, and a pump or fan with no joints of its own for the assembly that it is part of.
 */
flow_vertex_array flow_asked_vertices(const struct flow_dependence *dependence,
                                      const struct net_node *node, struct arena *arena);

/*
 * The elements and ports that a question about these is about. A system stands for its members, but
 * not for its plant and terminals, which belong to other systems too, unless it has no others.
 */
net_nodes flow_nodes_asked(const net_nodes *subjects, struct arena *arena);

/* The assembly of a pump or fan, if nothing tells which of its circuits that moves; else NULL. */
const struct net_node *flow_unplaced_in(const struct flow_dependence *dependence,
                                        const struct net_node *node, struct arena *arena);

/*
 * Whether no count of terminals can be given for an element. That is so where flow_is_guessed or
 * flow_unplaced_in leaves open what it serves, where one of its grilles may be outdoors or its pipe
 * may be either flow or return, and where it serves none and yet is no dead leg.
 */
bool flow_is_undecided(const struct flow_dependence *dependence, const struct net_node *node,
                       struct arena *arena);

/* The numbers of the terminals that these vertices serve on a side; FLOW_EITHER means both. */
struct flow_spans flow_served_set(const struct flow_dependence *dependence,
                                  const flow_vertex_array *vertices, enum flow_way side,
                                  struct arena *arena);

/* The terminals that depend on an element or a port, by rising number. A terminal counts itself. */
net_nodes flow_served_terminals(const struct flow_dependence *dependence,
                                const struct net_node *node, struct arena *arena);

/* How many those are, without listing them. */
size_t flow_served_count(const struct flow_dependence *dependence, const struct net_node *node,
                         struct arena *arena);

/* The side on which `feeds` looks for their plant: the supply, unless they lie on the other. */
enum flow_way flow_side_of(const struct flow_dependence *dependence,
                           const flow_vertex_array *vertices);

/* Those of them that lie on a side. */
flow_vertex_array flow_vertices_on(const struct flow_dependence *dependence, enum flow_way side,
                                   const flow_vertex_array *vertices, struct arena *arena);

/* The nearest plant on each way to an element or a port, by rising number. */
net_nodes flow_plant_of(const struct flow_dependence *dependence, const struct net_node *node,
                        struct arena *arena);

/* Whether an element lies between terminals and their plant on the return side, and only there. */
bool flow_is_on_return(const struct flow_dependence *dependence, const struct net_node *element);

#endif
