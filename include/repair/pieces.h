/*
 * The network cut at plant and at terminals. A piece that has no ring, and meets plant at one port,
 * is a tree whose flow runs one way throughout: away from the plant, or towards it.
 */
#ifndef IFCPORTS_REPAIR_PIECES_H
#define IFCPORTS_REPAIR_PIECES_H

#include "flow/circuits.h"
#include "measure/sides.h"

struct repair_piece_port {
    const struct net_node *port;
    uint8_t supply_flow; /* the enum net_flow that it has if the piece is a supply */
};

struct repair_piece {
    const struct net_node *plant;
    const struct net_node *plant_port;
    flow_vertex_array members; /* those between the plant and the terminals */
    net_nodes terminals;
    ARRAY(struct repair_piece_port) ports;
    size_t plant_joints;
    bool has_ring;
    bool is_on_main; /* a main from outside the model feeds both the plant and a terminal */
    bool has_fault;  /* an unserved terminal, a run with no inlet or no outlet, or a clash */

    enum measure_side side; /* for the caller to decide */
    const char *reason;
};

struct repair_pieces {
    ARRAY(struct repair_piece) pieces; /* only those that meet plant */
    uint32_t *piece_of; /* by the node index of a port: the place of its piece plus 1, or 0 */
};

/* `piece_of` is NULL where memory runs out. */
struct repair_pieces repair_find_pieces(struct flow_circuits *circuits, struct arena *arena);

static inline bool repair_piece_is_tree(const struct repair_piece *piece)
{
    return piece->plant_joints == 1 && !piece->has_ring;
}

/* The flow of a port if its piece is on that side. */
static inline enum net_flow repair_flow_on_side(const struct repair_piece_port *port,
                                                enum measure_side side)
{
    return side == MEASURE_SUPPLY ? port->supply_flow : net_flow_opposite(port->supply_flow);
}

#endif
