#include "repair/shorts.h"

#include "flow/reach.h"

static bool is_passed(const struct flow_vertex *vertex)
{
    return !vertex->plant && vertex->role != MEASURE_TERMINAL;
}

/* Plant and terminals lie in both systems, so only their ports can have a side. */
static enum measure_side side_of(const struct net_node *node)
{
    const struct net_node *element = net_element_of(node);
    const enum measure_side own =
        node->category == NET_PORT ? measure_carried_by(node).side : MEASURE_NO_SIDE;

    if (own != MEASURE_NO_SIDE || !element || !net_is_in_line(element))
        return own;
    return measure_carried_by(element).side;
}

static bool has_terminal(const struct flow_circuits *circuits, const flow_vertex_array *vertices)
{
    for (size_t i = 0; i < vertices->count; i++) {
        if (flow_vertex(circuits, vertices->items[i])->role == MEASURE_TERMINAL)
            return true;
    }
    return false;
}

/*
 * Walks from the port back to its plant, and on out of the plant's other side. A circuit with no
 * terminal at all, such as a floor's loop, must close somewhere, so it has no other side.
 */
static bool *find_other_side(struct flow_circuits *circuits, const struct net_node *port,
                             struct arena *arena)
{
    uint32_t start = flow_vertex_at(circuits, port);
    const struct flow_vertex *own = flow_vertex(circuits, start);
    const enum flow_way back = !net_flow_is_directed(port->flow) ? FLOW_EITHER
                               : port->flow == NET_SOURCE        ? FLOW_UP
                                                                 : FLOW_DOWN;
    flow_vertex_array near = {&start, 1, 0};
    flow_vertex_array plant = {0};

    if (own->role == MEASURE_TERMINAL || own->kind == IFC_KIND_CABLE ||
        (own->plant && back == FLOW_EITHER))
        return NULL;
    if (!own->plant)
        near = flow_reach(circuits, &near, back, is_passed, arena);
    for (size_t i = 0; i < near.count; i++) {
        if (flow_vertex(circuits, near.items[i])->plant)
            ARRAY_PUSH(arena, &plant, near.items[i]);
    }
    const flow_vertex_array around = flow_reach(circuits, &plant, FLOW_EITHER, is_passed, arena);
    if (!has_terminal(circuits, &around))
        return NULL;
    const flow_vertex_array far = flow_reach(circuits, &plant, back, is_passed, arena);
    bool *is_far = ARENA_NEW(arena, bool, circuits->vertices.count);
    for (size_t i = 0; is_far && i < far.count; i++)
        is_far[far.items[i]] = is_passed(flow_vertex(circuits, far.items[i]));
    for (size_t i = 0; is_far && i < near.count; i++)
        is_far[near.items[i]] = flow_vertex(circuits, near.items[i])->plant != NULL;
    return is_far;
}

struct repair_shorts repair_shorts_of(const struct net_node *port, struct arena *arena)
{
    struct flow_circuits *circuits = port->element ? flow_circuits_of(port->net, arena) : NULL;
    struct repair_shorts shorts = {.circuits = circuits};

    shorts.side = side_of(port);
    shorts.is_on_other_side = circuits ? find_other_side(circuits, port, arena) : NULL;
    return shorts;
}

bool repair_would_short(const struct repair_shorts *shorts, const struct net_node *other)
{
    const enum measure_side side =
        shorts->side != MEASURE_NO_SIDE ? side_of(other) : MEASURE_NO_SIDE;

    if (side != MEASURE_NO_SIDE)
        return side != shorts->side;
    return shorts->is_on_other_side && net_element_of(other) &&
           shorts->is_on_other_side[flow_vertex_at(shorts->circuits, other)];
}
