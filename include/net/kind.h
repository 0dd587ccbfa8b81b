/* What a port carries. Few exporters say so on the port, so its surroundings are asked too. */
#ifndef IFCPORTS_NET_KIND_H
#define IFCPORTS_NET_KIND_H

#include "net/graph.h"

/*
 * The kind of a port: its PredefinedType, else what the name of its standard property set says,
 * else what its element's class or type says. For an element, only the last.
 */
enum ifc_port_kind net_kind_of(const struct net_node *port);

/* The kind that the name of one of a port's standard property sets gives, if any does. */
enum ifc_port_kind net_kind_by_pset(const struct net_node *port);

/* A wireless port touches nothing, and may be joined to a port at any distance. */
static inline bool net_is_wireless(const struct net_node *port)
{
    return port->kind == IFC_KIND_WIRELESS;
}

#endif
