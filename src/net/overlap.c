#include "net/overlap.h"

#include "ifc/placement.h"
#include "net/flow.h"

/* Bounds the work for a heap of ports at one point, which is reported as a missed joint anyway. */
enum { MOST_COMPARED = 32 };

/* The cosine above which two directions count as the same: about 8 degrees. */
static const double same_direction = 0.99;

/* In IFC2X3 a tank and a cistern are both an IfcFlowStorageDevice, and only their types differ. */
static bool is_same_class(const struct net_node *a, const struct net_node *b)
{
    const struct net_node *a_type = net_head_of(a, NET_TYPES);
    const struct net_node *b_type = net_head_of(b, NET_TYPES);

    return a->record.class == b->record.class &&
           (!a_type || !b_type || a_type->record.class == b_type->record.class);
}

/* Whether each placed port of `element` is at a port of `other`. */
static bool has_ports_on(const struct net_node *element, const struct net_node *other,
                         double tolerance)
{
    for (size_t i = 0; i < element->ports.count && i < MOST_COMPARED; i++) {
        const struct net_node *port = element->ports.items[i];
        bool is_met = !port->has_position || net_is_wireless(port);

        for (size_t j = 0; !is_met && j < other->ports.count; j++)
            is_met = net_ports_touch(port, other->ports.items[j], tolerance);
        if (!is_met)
            return false;
    }
    return true;
}

static bool is_at_one_place(const struct net_node *a, const struct net_node *b, double tolerance)
{
    const struct net_node *fewer = a->ports.count <= b->ports.count ? a : b;

    if (!has_ports_on(fewer, fewer == a ? b : a, tolerance))
        return false;
    /* A segment's origin may be at either end, or anywhere at all: its two ends say where it is. */
    if (net_is_a(a, IFC_FlowSegment))
        return fewer->ports.count > 1 && fewer->ports.items[0]->has_position &&
               fewer->ports.items[1]->has_position &&
               !net_ports_touch(fewer->ports.items[0], fewer->ports.items[1], tolerance);
    return a->has_position && b->has_position &&
           vector_distance(a->position, b->position) <= tolerance + NET_ROUNDING;
}

/* A port's Z axis follows the flow, so that of an inlet points into its element. */
static struct vector outward_of(const struct net_node *port, struct arena *arena)
{
    struct frame frame;

    if (!ifc_frame_of(net_model_of(port), port->record.id, arena, &frame))
        return (struct vector){0, 0, 0};
    return vector_scale(frame.z, port->flow == NET_SINK ? -1 : 1);
}

bool net_ports_overlap(const struct net_node *a, const struct net_node *b, double tolerance,
                       struct arena *arena)
{
    if (!a->element || !b->element || a->element == b->element ||
        !is_same_class(a->element, b->element) || !net_ports_touch(a, b, tolerance) ||
        net_joint_is_inner(a, b) || !is_at_one_place(a->element, b->element, tolerance))
        return false;
    return a->flow == b->flow ||
           vector_dot(outward_of(a, arena), outward_of(b, arena)) > same_direction;
}

net_nodes net_without_duplicates(const net_nodes *spot, double tolerance, struct arena *arena,
                                 net_connection_array *pairs)
{
    net_nodes kept = {0};

    for (size_t i = 0; i < spot->count; i++) {
        const struct net_node *original = NULL;

        for (size_t j = 0; !original && j < kept.count && j < MOST_COMPARED; j++) {
            if (net_ports_overlap(kept.items[j], spot->items[i], tolerance, arena))
                original = kept.items[j];
        }
        if (!original)
            ARRAY_PUSH(arena, &kept, spot->items[i]);
        else if (pairs)
            ARRAY_PUSH(arena, pairs, (struct net_connection){original, spot->items[i], {0}});
    }
    return kept;
}
