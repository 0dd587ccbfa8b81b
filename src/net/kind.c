#include "net/kind.h"

#include "net/classes.h"

enum ifc_port_kind net_kind_by_pset(const struct net_node *port)
{
    const struct net_span span = net_bonds(port, NET_DESCRIBES);

    for (size_t i = 0; i < span.count; i++) {
        for (const struct net_pset *pset = span.items[i]->psets; pset; pset = pset->next) {
            if (pset->kind != IFC_KIND_UNKNOWN)
                return pset->kind;
        }
    }
    return IFC_KIND_UNKNOWN;
}

/* What the port says of itself. Cable carriers have no property set, and use that of cables. */
static enum ifc_port_kind stated_kind(const struct net_node *port)
{
    if (port->kind != IFC_KIND_UNKNOWN || !port->element)
        return port->kind;
    const enum ifc_port_kind kind = net_kind_by_pset(port);
    return kind == IFC_KIND_CABLE && port->element->kind == IFC_KIND_CABLE_CARRIER
               ? IFC_KIND_CABLE_CARRIER
               : kind;
}

enum ifc_port_kind net_kind_of(const struct net_node *port)
{
    const enum ifc_port_kind stated = stated_kind(port);
    const struct net_node *element = port->element;
    const struct net_node *partner = port->partner;

    if (stated != IFC_KIND_UNKNOWN || !element)
        return stated;
    if (element->is_run || element->kind == IFC_KIND_UNKNOWN || !partner || !partner->element)
        return element->kind;

    /* Where the terminal's class is only a good guess, what it is joined to knows better. */
    enum ifc_port_kind joined = stated_kind(partner);
    if (joined == IFC_KIND_UNKNOWN && partner->element->is_run)
        joined = partner->element->kind;
    const bool is_conduit = joined == IFC_KIND_CABLE_CARRIER && element->kind == IFC_KIND_CABLE;
    return is_conduit || (joined != IFC_KIND_UNKNOWN && net_class_has(element, NET_MIXED_PORTS))
               ? joined
               : element->kind;
}
