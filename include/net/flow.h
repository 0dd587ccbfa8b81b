/* Flow directions, and whether two ports fit. Flow is read from FlowDirection alone. */
#ifndef IFCPORTS_NET_FLOW_H
#define IFCPORTS_NET_FLOW_H

#include "net/graph.h"

/* "SOURCE" and so on; NULL for the unset one. */
extern const char *const net_flow_names[NET_FLOW_COUNT];

/* The same, with "unset". */
const char *net_flow_name(enum net_flow flow);

/* "source" and so on, as a command takes it. */
const char *net_flow_word(enum net_flow flow);

static inline bool net_flow_is_known(enum net_flow flow)
{
    return flow != NET_UNSET && flow != NET_NOT_DEFINED;
}

static inline bool net_flow_is_directed(enum net_flow flow)
{
    return flow == NET_SOURCE || flow == NET_SINK;
}

/* Whether the port's record is damaged, so that it may have a flow that was not read. */
bool net_flow_is_unreadable(const struct net_node *port);

/* The flow that a partner must have. */
enum net_flow net_flow_opposite(enum net_flow flow);

bool net_flows_match(enum net_flow a, enum net_flow b);

/* Whether they match, or would once an unset one is filled in. */
bool net_flows_can_match(enum net_flow a, enum net_flow b);

/* What runs through a port or a connection. */
struct net_medium {
    enum ifc_port_kind kind;
    uint32_t system_type;
};

struct net_medium net_medium_of(const struct net_node *port);

/* As net_medium_of, but what the port leaves open is taken from `partner`, which may be NULL. */
struct net_medium net_medium_between(const struct net_node *port, const struct net_node *partner);

/* Round ducts are often drawn as pipes, so those two match within one system type. */
bool net_kinds_match(struct net_medium a, struct net_medium b);
bool net_system_types_match(struct net_medium a, struct net_medium b);

/* Whether two ports could be joined, flows aside: two elements, matching kinds and system types. */
bool net_ports_suit(const struct net_node *a, const struct net_node *b);

/* Whether both are placed, and no farther apart than `tolerance`. */
bool net_ports_touch(const struct net_node *a, const struct net_node *b, double tolerance);

/*
 * Whether nothing can flow through an element: it has two or more ports, all SINK or all SOURCE.
 * To try out a flip, give the port as `turned`; otherwise give NULL.
 */
bool net_flow_is_dead(const struct net_node *element, const struct net_node *turned);

/*
 * The port that flow leaves by when it enters by this one, where there is no choice: through a
 * segment, fitting or in-line device with two ports. Else NULL.
 */
const struct net_node *net_port_across(const struct net *net, const struct net_node *port);

/*
 * The ports of the unbranched run that this port is on, as far as a branch, an end or a flow clash.
 * Flipping them all together keeps every joint matched, and every element with an inlet and outlet.
 */
net_nodes net_run_of(const struct net *net, const struct net_node *port, struct arena *arena);

#endif
