/*
 * What an element's IFC class says about it. In IFC2X3 an element has only a general class, such as
 * IfcFlowTerminal, and the class of its type says the rest, so both are asked.
 */
#ifndef IFCPORTS_NET_CLASSES_H
#define IFCPORTS_NET_CLASSES_H

#include "net/graph.h"

/* The role as far as the class gives it. measure/roles.h has the last word. */
enum net_class_role {
    NET_NO_ROLE,
    NET_PLANT,
    NET_TERMINAL,
    NET_MOVER,
    NET_CONTROL,
    NET_PASSIVE,   /* sits in a run, and must not hide the terminals behind it from the plant */
    NET_STORE,     /* plant if the medium passes through it; with one port, an expansion vessel */
    NET_REGULATOR, /* an IfcFlowController and no more: a valve, or perhaps a meter */
    NET_PROXY,     /* may be anything, so its ports must tell */
};

enum net_class_flag {
    NET_GENERAL = 1 << 0,            /* the type's class knows the role better */
    NET_MIXED_PORTS = 1 << 1,        /* often has a port of another kind, as a dishwasher does */
    NET_HEATS_OR_COOLS = 1 << 2,     /* a terminal whose water must come back */
    NET_PLUMBING = 1 << 3,           /* a basin, a gully, a sprinkler */
    NET_SWITCHGEAR = 1 << 4,         /* a switch, a breaker, a board */
    NET_MAKES_HEAT_OR_COLD = 1 << 5, /* a boiler, a chiller, a solar collector */
};

struct net_class {
    uint8_t role; /* an enum net_class_role */
    uint8_t kind; /* an enum ifc_port_kind: what its ports carry, where the class settles it */
    uint8_t usual_kind; /* else what most of them carry. A pump also has a port for its cable. */
    uint8_t flags;      /* of enum net_class_flag */
};

struct net_class net_class_of(const struct net_node *element);

static inline bool net_class_has(const struct net_node *element, enum net_class_flag flag)
{
    return (net_class_of(element).flags & flag) != 0;
}

#endif
