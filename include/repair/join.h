/* Finds the ports that `connect` means when it is given elements, or the one that it must add. */
#ifndef IFCPORTS_REPAIR_JOIN_H
#define IFCPORTS_REPAIR_JOIN_H

#include "net/query.h"
#include "repair/plan.h"

/* In metres: distances that differ by no more than this are a tie. */
#define REPAIR_TIE 1e-6

struct repair_join {
    bool any_flow;   /* flows need not match (--align or --force) */
    bool any_medium; /* kinds and system types need not match (--force) */
    bool any_port;   /* connected ports count too, where no open one fits (--replace) */
};

/*
 * `a` and `b` are each a port or an element. Gives the nearest pair of their ports that fits, with
 * `near` on `a`. It gives several pairs where positions do not decide, and none where none fits.
 */
net_connection_array repair_fitting_pairs(const struct net_node *a, const struct net_node *b,
                                          struct repair_join join, struct arena *arena);

/* How far apart two ports are; INFINITY where one has no position. */
double repair_gap_between(const struct net_node *a, const struct net_node *b);

/* For a port, that port. For an element, those that its file leaves open, or all with `any_port`.
 */
net_nodes repair_usable_ports(const struct net_node *end, bool any_port, struct arena *arena);

/* The one of these ports that is nearest to an element; all of them where positions do not tell. */
net_nodes repair_nearest_to(const net_nodes *ports, const struct net_node *element,
                            struct arena *arena);

/* The edit that gives an element a port to match `partner`: its flow, kind, place and axis. */
struct edit repair_port_to_match(const struct net_node *element, const struct net_node *partner,
                                 struct arena *arena);

/* Gives a `port add` or `port set` on `element` the place and axes of `world`, which is in metres.
 */
void repair_place_port(struct edit *edit, const struct net_node *element, const struct frame *world,
                       struct arena *arena);

/* The SystemType of `partner`, if it has one that the schema of `element` allows too; else NULL. */
const char *repair_system_type_like(const struct net_node *partner, const struct net_node *element,
                                    struct arena *arena);

/*
 * The command that makes a seam between a port and `other`, which is in another file: it moves a
 * port there, or gives an element one. NULL where the port has no position.
 */
const char *repair_seam_line(const struct net_node *port, const struct net_node *other,
                             struct arena *arena);

/* Adds to the plan's last row the edits that give each of two joined ports the other's partner. */
void repair_add_trade(struct repair_plan *plan, const struct net_node *a, const struct net_node *b);

#endif
