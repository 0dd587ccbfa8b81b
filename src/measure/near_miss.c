#include "measure/near_miss.h"

#include "net/cache.h"
#include "net/flow.h"
#include "net/kdtree.h"
#include "net/query.h"

/* In metres. A wider gap is a piece that nobody has drawn, and no slip. */
static const double widest_gap = 0.25;

/* The cosine above which two ends point the same way, as those of a flow and its return do. */
static const double abreast = 0.5;

static void *index_open_ports(const struct net *net, struct arena *arena)
{
    const net_nodes open = net_open_ports(net, arena);
    net_nodes placed = {0};

    for (size_t i = 0; i < open.count; i++) {
        if (open.items[i]->has_position && !net_is_wireless(open.items[i]))
            ARRAY_PUSH(arena, &placed, open.items[i]);
    }
    return net_kdtree_new(&placed, arena);
}

/* Exporters turn a port's axes any way, so only a segment's other end tells. Else it is zero. */
static struct vector outward_of(const struct net_node *port)
{
    const struct net_node *back = net_port_across(port);

    if (!back || !back->has_position || !net_is_a(port->element, IFC_FlowSegment))
        return (struct vector){0, 0, 0};
    struct vector outward = vector_subtract(port->position, back->position);
    return vector_normalize(&outward) ? outward : (struct vector){0, 0, 0};
}

static bool are_meant_to_meet(const struct net_node *a, const struct net_node *b)
{
    return a->element && b->element && (a->element->is_run || b->element->is_run) &&
           net_ports_suit(a, b) && vector_dot(outward_of(a), outward_of(b)) < abreast;
}

const struct net_node *measure_near_miss_of(const struct net_node *port, double tolerance,
                                            struct arena *arena)
{
    if (port->net->file_count < 2 || !net_is_open(port) || !port->has_position)
        return NULL;
    const struct net_kdtree *open =
        net_cached(port->net, NET_CACHED_OPEN_PORTS, index_open_ports, arena);
    const struct net_node *other = open ? net_kdtree_nearest_abroad(open, port, widest_gap) : NULL;

    return other && !net_ports_touch(port, other, tolerance) && are_meant_to_meet(port, other) &&
                   net_kdtree_nearest_abroad(open, other, widest_gap) == port
               ? other
               : NULL;
}
