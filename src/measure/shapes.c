#include "measure/shapes.h"

#include "measure/section.h"
#include "net/shapes.h"
#include "shape/footprint.h"

const struct shape *measure_shape_of(const struct net *net, step_id product, struct arena *arena)
{
    const struct shape_result *result = net_look_up_shape(net->shapes, product, arena);

    return result && result->shape.part_count > 0 ? &result->shape : NULL;
}

bool measure_may_have_shape(const struct net_node *node)
{
    return node->has_shape || net_bonds(node, NET_AGGREGATES).count > 0 ||
           (node->is_run && node->ports.count == 0 && net_bonds(node, NET_NESTS).count > 0);
}

const struct shape *measure_shape_of_node(const struct net_node *node, struct arena *arena)
{
    return node && measure_may_have_shape(node)
               ? measure_shape_of(node->net, node->record.id, arena)
               : NULL;
}

const struct shape *measure_footprint_of(const struct net_node *space, double top,
                                         struct arena *arena)
{
    struct shape_cache *shapes = space->net->shapes[step_place_of(space->record.id)];

    return shapes ? shape_of_footprint(shapes, space->record.id, top, arena) : NULL;
}

void measure_read_shapes(const struct net *net, const step_id_array *products, struct arena *arena)
{
    net_read_shapes(net, net->shapes, products, arena);
}

const char *measure_shape_fault(const struct net *net, step_id product, struct arena *arena)
{
    const struct shape_result *result = net_look_up_shape(net->shapes, product, arena);

    return result ? result->fault : NULL;
}

const char *measure_mouth_text(const struct net *net, const struct shape_mouth *mouth,
                               struct arena *arena)
{
    return mouth->section.width == 0
               ? "axis"
               : measure_section_text(net, measure_size_of_section(mouth->section), arena);
}
