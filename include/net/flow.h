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

/* Whether two flows are a pair that IFC allows. For two ports, use net_joint_flows_match. */
bool net_flows_match(enum net_flow a, enum net_flow b);

/*
 * The functions below take two ports that are joined, or might be. Mostly an outlet meets an inlet.
 * The exception is an inner joint, between a port of an assembly and a port of one of its parts.
 * There the outer port only passes the part's port on: the inlet of a pump set is joined to the
 * inlet of its pump, and both are SINK.
 */
bool net_joint_is_inner(const struct net_node *a, const struct net_node *b);

/*
 * Whether the flows are sound. An inner joint may also join an outlet to an inlet, as where a tap
 * is nested in the basin that it feeds, unless the outer port is joined outwards too.
 */
bool net_joint_flows_match(const struct net_node *a, const struct net_node *b);

/* Whether they match, or would once an unset one is filled in. */
bool net_joint_flows_can_match(const struct net_node *a, const struct net_node *b);

/* The flow to give to `follower`, so that it matches `leader`. */
enum net_flow net_flow_to_match(const struct net_node *leader, const struct net_node *follower);

/* Whether the flows are sound and run from `from` to `to`. `from` is then the RelatingPort. */
bool net_joint_feeds(const struct net_node *from, const struct net_node *to);

/* What a node keeps as its `system_type` for an item of IfcDistributionSystemEnum, in capitals. */
uint32_t net_system_type_named(const char *name, size_t length);

/* What runs through a port or a connection. */
struct net_medium {
    enum ifc_port_kind kind;
    uint32_t system_type;
};

struct net_medium net_medium_of(const struct net_node *port);

/* As net_medium_of, but what the port leaves open is taken from `partner`, which may be NULL. */
struct net_medium net_medium_between(const struct net_node *port, const struct net_node *partner);

/* The same, with the partner that the port has now. */
static inline struct net_medium net_medium_at(const struct net_node *port)
{
    return net_medium_between(port, port->partner);
}

/* Round ducts are often drawn as pipes, so those two match within one system type. */
bool net_kinds_match(struct net_medium a, struct net_medium b);
bool net_system_types_match(struct net_medium a, struct net_medium b);

/* Whether two ports could be joined, flows aside: two elements, matching kinds and system types. */
bool net_ports_suit(const struct net_node *a, const struct net_node *b);

/* Whether both are placed, no farther apart than `tolerance`, and not wireless. */
bool net_ports_touch(const struct net_node *a, const struct net_node *b, double tolerance);

/*
 * Whether nothing can flow through an element: it has two or more ports, all SINK or all SOURCE.
 * To try out a flip, give the port as `turned`; otherwise give NULL.
 */
bool net_flow_is_dead(const struct net_node *element, const struct net_node *turned);

/* Whether the medium only passes through it: a segment, a fitting, a valve, a pump, a filter, a
 * sensor. */
bool net_is_in_line(const struct net_node *element);

/*
 * The port that flow leaves by when it enters by this one, where there is no choice: through a
 * segment, fitting or in-line device with two ports. Else NULL.
 */
const struct net_node *net_port_across(const struct net_node *port);

/*
 * The ports of the unbranched run that this port is on, as far as a branch, an end or a flow clash.
 * Flipping them all together keeps every joint matched, and every element with an inlet and outlet.
 */
net_nodes net_run_of(const struct net_node *port, struct arena *arena);

#endif
