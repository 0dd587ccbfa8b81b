#include "net/locate.h"

#include "ifc/placement.h"
#include "net/query.h"

/* The port itself or else its partner, whichever is placed; or NULL. */
static const struct net_node *placed_end(const struct net_node *port)
{
    if (port->has_position)
        return port;
    return port->partner && port->partner->has_position ? port->partner : NULL;
}

/* Some exporters place every segment at the world's origin, and draw its shape from there. */
static bool stands_at_its_origin(const struct net_node *element)
{
    return element && element->has_position &&
           (!element->is_run || vector_distance(element->position, (struct vector){0, 0, 0}) > 0);
}

bool net_locate(const struct net_node *node, struct vector *position)
{
    const net_nodes ports = net_ports_at(&node);
    const struct net_node *element = net_element_of(node);
    struct vector sum = {0, 0, 0};
    size_t placed = 0;

    for (size_t i = 0; i < ports.count; i++) {
        const struct net_node *end = placed_end(ports.items[i]);

        if (end) {
            sum = vector_add(sum, end->position);
            placed++;
        }
    }
    if (placed > 0)
        *position = vector_scale(sum, 1 / (double)placed);
    else if (stands_at_its_origin(element))
        *position = element->position;
    return placed > 0 || stands_at_its_origin(element);
}

bool net_frame_of(const struct net *net, step_id id, struct arena *arena, struct frame *frame)
{
    const struct net_file *file = net_file_with(net, id);
    const bool is_placed = ifc_frame_of(file->model, id, arena, frame);

    if (!is_placed)
        *frame = file->model->world;
    frame->origin = vector_scale(frame->origin, net_metres_per_unit(file));
    return is_placed;
}
