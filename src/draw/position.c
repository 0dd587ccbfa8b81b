#include "draw/position.h"

#include "measure/segment.h"
#include "net/locate.h"
#include "net/query.h"

/* It stops counting at two. */
static size_t count_placed_ports(const struct net_node *element)
{
    size_t placed = 0;

    for (size_t i = 0; i < element->ports.count && placed < 2; i++)
        placed += element->ports.items[i]->has_position;
    return placed;
}

bool draw_needs_shape(const struct net_node *element)
{
    return measure_may_have_shape(element) &&
           count_placed_ports(element) < (element->is_run ? 2U : 1U);
}

bool draw_centre_line(const struct net_node *element, struct arena *arena, struct shape_axis *axis)
{
    const struct shape *shape =
        element->is_run && element->ports.count <= 2 && draw_needs_shape(element)
            ? measure_shape_of(element->net, element->record.id, arena)
            : NULL;

    return shape &&
           (measure_is_segment(element) ? measure_centre_line(element, arena, axis)
                                        : shape_axis_of(shape, arena, axis)) &&
           axis->line_count >= 2;
}

/*
 * The axes of a bend or a tee meet at its origin in most exports, and drawing it from there keeps
 * the corner square. That is believed where the origin lies among the ports, but on none.
 */
static bool turns_at_origin(const struct net_node *fitting, struct vector mean)
{
    double spread = 0;

    for (size_t i = 0; i < fitting->ports.count; i++) {
        const struct net_node *port = fitting->ports.items[i];

        if (!port->has_position || vector_distance(port->position, fitting->position) < 0.001)
            return false;
        spread = fmax(spread, vector_distance(port->position, mean));
    }
    return vector_distance(fitting->position, mean) <= 1.1 * spread;
}

static enum draw_certainty middle_of(const struct net_node *element, struct arena *arena,
                                     struct vector *position)
{
    const struct shape *shape = draw_needs_shape(element)
                                    ? measure_shape_of(element->net, element->record.id, arena)
                                    : NULL;
    struct shape_axis axis;

    if (shape && draw_centre_line(element, arena, &axis)) {
        *position = vector_scale(
            vector_add(axis.line[(axis.line_count - 1) / 2], axis.line[axis.line_count / 2]), 0.5);
        return DRAW_EXACTLY;
    }
    if (shape) {
        *position = shape_box_middle(&shape->box);
        return DRAW_EXACTLY;
    }
    if (!net_locate(element, position))
        return DRAW_NOWHERE;
    if (count_placed_ports(element) == 0)
        return DRAW_AT_ORIGIN;
    if (element->is_run && element->has_position && turns_at_origin(element, *position) &&
        !measure_is_segment(element))
        *position = element->position;
    return DRAW_EXACTLY;
}

/* How far a point is from where a port should be, going by its partner. 0 where nothing tells. */
static double misfit(const struct net_node *port, struct vector point, struct arena *arena)
{
    const struct net_node *placed = port->has_position ? port : port->partner;
    const struct net_node *neighbour = port->partner ? port->partner->element : NULL;
    struct vector middle;
    struct shape_axis axis;

    if (placed && placed->has_position)
        return vector_distance(point, placed->position);
    if (neighbour && draw_centre_line(neighbour, arena, &axis))
        return fmin(vector_distance(point, axis.ends[0].centre),
                    vector_distance(point, axis.ends[1].centre));
    if (neighbour && middle_of(neighbour, arena, &middle) == DRAW_EXACTLY)
        return vector_distance(point, middle);
    return 0;
}

/* Deals the two ends of a run to its ports, so that connected ones lie next to their partners. */
static struct vector end_for(const struct net_node *port, const struct shape_axis *axis,
                             struct arena *arena)
{
    const net_nodes *ports = &port->element->ports;
    double in_order = 0;
    double swapped = 0;

    for (size_t i = 0; i < ports->count && i < 2; i++) {
        in_order += misfit(ports->items[i], axis->ends[i].centre, arena);
        swapped += misfit(ports->items[i], axis->ends[1 - i].centre, arena);
    }
    return axis->ends[(port == ports->items[0]) == (in_order <= swapped) ? 0 : 1].centre;
}

enum draw_certainty draw_position_of(const struct net_node *node, struct arena *arena,
                                     struct vector *position)
{
    struct shape_axis axis;

    if (node->category != NET_PORT)
        return middle_of(node, arena, position);
    if (node->has_position) {
        *position = node->position;
        return DRAW_EXACTLY;
    }
    if (node->element && draw_centre_line(node->element, arena, &axis)) {
        *position = end_for(node, &axis, arena);
        return DRAW_EXACTLY;
    }
    if (node->partner && node->partner->has_position) {
        *position = node->partner->position;
        return DRAW_EXACTLY;
    }
    return node->element ? middle_of(node->element, arena, position) : DRAW_NOWHERE;
}
