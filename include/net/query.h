/* Questions about one node and its neighbours. */
#ifndef IFCPORTS_NET_QUERY_H
#define IFCPORTS_NET_QUERY_H

#include "net/kind.h"

enum { NET_HIGHEST_NUMBER = 999999999 };

/* All the IfcRelConnectsPorts between two ports. */
struct net_connection {
    const struct net_node *near;
    const struct net_node *far;
    struct net_span relations;
};

/* Walks the connections of a port, by the number of the far port. */
struct net_connections {
    const struct net_node *port;
    struct net_span left;
};

struct net_connections net_connections_of(const struct net_node *port);
bool net_next_connection(struct net_connections *connections, struct net_connection *connection);

/* With no relations where the two are not connected. */
struct net_connection net_connection_between(const struct net_node *a, const struct net_node *b);

/* The RealizingElement, or NULL. */
const struct net_node *net_realizer_of(const struct net_connection *connection);

/* Whether the element is the RealizingElement of some connection or link. */
bool net_realizes(const struct net_node *element);

typedef ARRAY(struct net_connection) net_connection_array;

/* Each connection once, by its ports' numbers, with the lower one as `near`. */
net_connection_array net_all_connections(const struct net *net, struct arena *arena);

static inline bool net_is_open(const struct net_node *node)
{
    return node->category == NET_PORT && node->partner_count == 0;
}

net_nodes net_open_ports(const struct net *net, struct arena *arena);

/* An owner other than `port->owner`, or NULL. */
const struct net_node *net_second_owner(const struct net_node *port);

/* How many partners a port has, not counting ports on the parts of its own element. */
size_t net_outer_partner_count(const struct net_node *port);

/*
 * A port may be the RelatingPort of one relation and the RelatedPort of one. This gives a partner,
 * other than `except`, towards which it has the role asked for; or NULL.
 */
const struct net_node *net_partner_in_role(const struct net_node *port, bool as_relating,
                                           const struct net_node *except);

/* The number after the highest that an element's ports go by. */
int32_t net_next_number(const struct net_node *element);

/*
 * A link is an IfcRelConnectsElements that belongs to a network, unlike one between two walls. It
 * does if either end "anchors links": is a distribution element, or owns ports.
 */
bool net_anchors_links(const struct net_node *node);
bool net_is_link(const struct net_relation *relation);

/* Every link, by rising number. */
net_relations net_all_links(const struct net *net, struct arena *arena);

/* The links that have these two elements as their ends, either way round. */
net_relations net_links_between(const struct net_node *a, const struct net_node *b,
                                struct arena *arena);

/* Whether a record is an element, a port or a system, or joins or describes one. */
bool net_is_network_record(const struct net_record *record);

/* Whether a property set is given to some port. */
bool net_describes_port(const struct net *net, step_id set);

/* The element that a node stands for: itself, or a port's. May be NULL. */
static inline const struct net_node *net_element_of(const struct net_node *node)
{
    return node->category == NET_PORT ? node->element : node;
}

/* The same, but a port that has no element stands for itself. */
static inline const struct net_node *net_element_or_self(const struct net_node *node)
{
    return node->element ? node->element : node;
}

/* False for NULL, for a type's template port, and for an object that is outside the graph. */
static inline bool net_is_in_network(const struct net_node *node)
{
    return node && node->category != NET_OTHER && node->category != NET_TEMPLATE;
}

/* For an element, its ports. For a port, a list of that port alone, which points at `node`. */
static inline net_nodes net_ports_at(const struct net_node *const *node)
{
    return (*node)->category == NET_PORT ? (net_nodes){(const struct net_node **)node, 1, 0}
                                         : (*node)->ports;
}

/* What it is nested or aggregated in, or NULL. */
const struct net_node *net_whole_of(const struct net_node *node);

/* The same, but NULL for a cable or pipe that is nested in a tray only because it lies in it. */
const struct net_node *net_assembly_of(const struct net_node *node);

/* Whether `whole` is its assembly, or that one's, and so on. */
bool net_is_part_of(const struct net_node *part, const struct net_node *whole);

/* The members of its relations of one bond: in their order, and with any repeats. */
net_nodes net_headed_by(const struct net_node *head, enum net_bond bond, struct arena *arena);

/* The port, and after it the ports nested in it at any depth, each after its owner. */
net_nodes net_port_tree(const struct net_node *port, struct arena *arena);

/* What is nested or aggregated in it, ports aside. */
net_nodes net_parts_of(const struct net_node *node, struct arena *arena);

/* Its storey; with none, whatever else contains it; or NULL. */
const struct net_node *net_storey_of(const struct net_node *node);

/* The first of a port's property sets that gives this property, or NULL. */
const struct net_pset *net_pset_with(const struct net_node *port, enum ifc_port_property which);

/* The diameter, width or height that those sets give a port; 0 where they give none above zero. */
double net_port_measure(const struct net_node *port, enum ifc_port_property which);

/*
 * Whether an element is of the class `occurrence`, or its type of the class `type`. IFC2X3 has no
 * IfcValve, for one: a valve is an IfcFlowController with an IfcValveType.
 */
bool net_acts_as(const struct net_node *element, ifc_class occurrence, ifc_class type);

#endif
